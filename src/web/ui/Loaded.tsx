import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Failure } from "./Failure";

interface Query<Data> {
  readonly data: Data | undefined;
  readonly error: Error | null;
  readonly isFetching: boolean;
  readonly refetch: () => unknown;
}

export interface LoadedProps<Data> {
  readonly query: Query<Data>;
  readonly children: (data: Data) => ReactNode;
}

/** What has been read stays on the screen, even if reading it again fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (query.isFetching || !query.error) return <Loading />;
  return <Failure error={query.error} onRetry={() => query.refetch()} />;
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
      <Failure error={pages.error} />
      <button disabled={pages.isFetching} onClick={() => void pages.fetchNextPage()}>
        Show more
      </button>
    </>
  );
}
