import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { hasCode } from "./ApiError";

/** The first part of a query's key. A version never changes, so what follows from it is FIXED. */
export const LIVE = "live";
export const FIXED = "fixed";
export const VIEWER = "viewer";

export const cache = new QueryClient({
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

cache.setQueryDefaults([FIXED], { staleTime: Infinity, refetchOnWindowFocus: false });

// A token can expire or be revoked at any moment.
function recheckViewer(error: Error): void {
  if (hasCode(error, "UNAUTHENTICATED")) void cache.invalidateQueries({ queryKey: [VIEWER] });
}
