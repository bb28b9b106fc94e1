import { print } from "graphql";
import { Braces } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import type { QuerySource } from "../api/hooks";

interface QueryLinkProps {
  readonly source: QuerySource;
  readonly subject: string;
}

/** Opens a query in the playground. It travels in the URL's fragment, which no server logs. */
export function QueryLink({ source, subject }: QueryLinkProps): ReactNode {
  // Not at each render, because the variables can hold 100,000 edits.
  function buildUrl({ currentTarget: link }: MouseEvent<HTMLAnchorElement>): void {
    const variables = JSON.stringify(source.variables, null, 2);
    link.hash = new URLSearchParams({ query: print(source.document), variables }).toString();
  }
  return (
    <a
      className="query-link"
      href="/playground"
      target="_blank"
      aria-label={`Query: ${subject}`}
      title="Open this query in the playground"
      onClick={buildUrl}
      onAuxClick={buildUrl}
      onContextMenu={buildUrl}
    >
      <Braces /> Query
    </a>
  );
}
