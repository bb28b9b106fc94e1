import {
  keepPreviousData,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useQuery,
  type UseQueryResult,
} from "@tanstack/react-query";
import { type DocumentNode, getOperationAST, print } from "graphql";
import { playgroundUrl } from "../playground/link";
import { found } from "./ApiError";
import { FIXED, LIVE } from "./cache";
import { type Operation, request } from "./client";

const POLL_INTERVAL_MS = 500;

/** An answer about a saved version, with the address of its query in the playground. */
export type Result<Data> = UseQueryResult<Data> & { readonly link: string };

interface OfVersion<Version> {
  readonly scenario: { readonly version: Version | null } | null;
}

interface Page<Item> {
  readonly nodes: Item[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

const nameOf = (document: DocumentNode): unknown => getOperationAST(document)?.name?.value;

interface LiveOptions<Data> {
  readonly pollWhile?: (data: Data) => boolean;
  /** Whether the last answer stands in while the one for new variables is on its way. */
  readonly keepsPrevious?: boolean;
}

/** For what can change. It is read again after every mutation. */
export function useLive<Data, Variables extends object>(
  document: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  { pollWhile, keepsPrevious }: LiveOptions<Data> = {},
): UseQueryResult<Data> {
  return useQuery({
    queryKey: [LIVE, nameOf(document), variables],
    queryFn: ({ signal }) => request(document, variables, { signal }),
    placeholderData: keepsPrevious ? keepPreviousData : undefined,
    refetchInterval: ({ state }) => (state.data && pollWhile?.(state.data) ? POLL_INTERVAL_MS : 0),
  });
}

/** For what follows from a version's numbers, and so is read only once. */
export function useVersion<Version, Variables extends object>(
  document: Operation<OfVersion<Version>, Variables>,
  variables: NoInfer<Variables>,
): Result<Version> {
  return useFixed(document, variables, (data) => found(data.scenario?.version));
}

export function useGame<Game, Variables extends object>(
  document: Operation<OfVersion<{ readonly game: Game | null }>, Variables>,
  variables: NoInfer<Variables>,
): Result<Game> {
  return useFixed(document, variables, (data) => found(data.scenario?.version?.game));
}

function useFixed<Data, Variables extends object, Part>(
  document: Operation<Data, Variables>,
  variables: Variables,
  partOf: (data: Data) => Part,
): Result<Part> {
  const query = useQuery({
    queryKey: [FIXED, nameOf(document), variables],
    queryFn: async ({ signal }) => partOf(await request(document, variables, { signal })),
  });
  return { ...query, link: playgroundUrl(print(document), variables) };
}

/** The items of as many pages as have been asked for. */
export function usePages<Data, Variables extends { after?: string | null }, Item>(
  document: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  pageOf: (data: Data) => Page<Item> | undefined,
): UseInfiniteQueryResult<Item[]> {
  return useInfiniteQuery({
    queryKey: [LIVE, nameOf(document), variables],
    queryFn: async ({ pageParam: after, signal }) =>
      found(pageOf(await request(document, { ...variables, after }, { signal }))),
    initialPageParam: null as string | null,
    getNextPageParam: ({ pageInfo }) => (pageInfo.hasNextPage ? pageInfo.endCursor : null),
    select: ({ pages }) => pages.flatMap((page) => page.nodes),
  });
}
