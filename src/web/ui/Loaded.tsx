import type { UseInfiniteQueryResult, UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ErrorNotice } from "./ErrorNotice";

interface LoadedProps<Data> {
  readonly query: UseQueryResult<Data> | UseInfiniteQueryResult<Data>;
  readonly children: (data: Data) => ReactNode;
}

/** Shows a query's data, a spinner or its error. Data stays on the screen if a refetch fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.isFetching || !query.error) return <Loading />;
  return <ErrorNotice error={query.error} onRetry={() => query.refetch()} />;
}

export function Loading({ children = "Loading…" }: { readonly children?: ReactNode }): ReactNode {
  return (
    <div className="empty loading" role="status">
      <span className="spinner" />
      {children}
    </div>
  );
}

export function Empty({
  title,
  children,
}: {
  readonly title: string;
  readonly children?: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function ShowMore({ pages }: { readonly pages: UseInfiniteQueryResult }): ReactNode {
  if (!pages.hasNextPage) return null;
  return (
    <>
      <ErrorNotice error={pages.error} />
      <button type="button" disabled={pages.isFetching} onClick={() => void pages.fetchNextPage()}>
        Show more
      </button>
    </>
  );
}
