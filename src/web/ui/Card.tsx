import { Braces } from "lucide-react";
import { type ReactNode, useId } from "react";

interface CardProps {
  readonly title: string;
  readonly hint?: ReactNode;
  /** The playground's address for the query behind this result. */
  readonly link?: string;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Card({ title, hint, link, actions, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header>
        <div>
          <h2 id={id}>{title}</h2>
          {hint && <p className="muted">{hint}</p>}
        </div>
        {actions}
        {link && <QueryLink link={link} subject={title} />}
      </header>
      {children}
    </section>
  );
}

export function QueryLink({
  link,
  subject,
}: {
  readonly link: string;
  readonly subject: string;
}): ReactNode {
  return (
    <a
      className="query-link"
      href={link}
      target="_blank"
      aria-label={`Query: ${subject}`}
      title="Open this query in the playground"
    >
      <Braces /> Query
    </a>
  );
}
