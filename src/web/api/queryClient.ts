import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { hasCode } from "./ApiError";

/** Prefixes of query keys. They decide when an answer is refetched. */
export const MUTABLE = "mutable";
export const IMMUTABLE = "immutable";
export const VIEWER = "viewer";

export const queryClient = new QueryClient({
  // The server may be on this machine, so being offline is no reason to hold a request back.
  defaultOptions: {
    queries: { retry: false, networkMode: "always" },
    mutations: { networkMode: "always" },
  },
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => queryKey[0] !== VIEWER && recheckViewer(error),
  }),
  mutationCache: new MutationCache({ onError: recheckViewer }),
});

queryClient.setQueryDefaults([IMMUTABLE], { staleTime: Infinity, refetchOnWindowFocus: false });

// A token can expire or be revoked at any moment. Refetching the viewer shows the sign-in form.
function recheckViewer(error: Error): void {
  if (hasCode(error, "UNAUTHENTICATED")) void queryClient.invalidateQueries({ queryKey: [VIEWER] });
}

/** Refetches all that can change. */
export async function refresh(): Promise<void> {
  // An answer on its way may be from before the change, and invalidating restarts only a refetch.
  await queryClient.cancelQueries({
    queryKey: [MUTABLE],
    predicate: ({ state }) => state.data === undefined,
  });
  await queryClient.invalidateQueries({ queryKey: [MUTABLE] });
}

/** Refetches the user's teams and roles too. They come first, as live updates go on from there. */
export async function refreshWithViewer(): Promise<void> {
  await queryClient.invalidateQueries({ queryKey: [VIEWER] });
  await refresh();
}
