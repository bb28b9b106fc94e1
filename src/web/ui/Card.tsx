import { type ReactNode, useId } from "react";
import type { QuerySource } from "../api/hooks";
import { QueryLink } from "./QueryLink";

interface CardProps {
  readonly title: string;
  readonly hint?: ReactNode;
  /** The query behind the card's content, for a link to the playground. */
  readonly source?: QuerySource;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Card({ title, hint, source, actions, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header>
        <div className="grow">
          <h2 id={id}>{title}</h2>
          {hint && <p className="muted">{hint}</p>}
        </div>
        {actions}
        {source && <QueryLink source={source} subject={title} />}
      </header>
      {children}
    </section>
  );
}
