import { print } from "graphql";
import { useEffect } from "react";
import { refresh, refreshWithViewer } from "../api/queryClient";
import { createSocketClient } from "../api/socket";
import { NewsDocument, type NewsSubscription } from "../generated/operations";
import { useViewer } from "./viewer";

const RETRY_MS = 5000;
// The server's limit for one socket. Further teams are refetched when the window gets the focus.
const MAX_TEAMS = 20;

/**
 * Refetches what is on the screen whenever something happens in one of the user's teams. The cursors
 * come with the viewer, which is read before any other data, so no change is missed.
 */
export function useLiveUpdates(): void {
  const { data: viewer, dataUpdatedAt, errorUpdatedAt } = useViewer();
  useEffect(() => {
    const client = createSocketClient({ retryAttempts: 0 });
    let retry: number | undefined;
    let isOver = false;
    const stops = viewer?.teams.slice(0, MAX_TEAMS).map(({ name, eventCursor }) =>
      client.subscribe<NewsSubscription>(
        { query: print(NewsDocument), variables: { team: name, after: eventCursor } },
        {
          next: ({ data }) =>
            void (data?.events.member === viewer.name ? refreshWithViewer() : refresh()),
          error: startOver,
          complete: startOver,
        },
      ),
    );
    // When a subscription ends, refetching the viewer checks the token and teams, and reruns this effect.
    function startOver(): void {
      if (!isOver) retry ??= window.setTimeout(() => void refreshWithViewer(), RETRY_MS);
    }
    return () => {
      isOver = true;
      clearTimeout(retry);
      stops?.forEach((stop) => stop());
    };
  }, [viewer, dataUpdatedAt, errorUpdatedAt]);
}
