import { createClient } from "graphql-ws";
import WebSocket from "ws";
import { closeAfterAll } from "./resources.js";

export const socketUrl = (url) => `${url.replace("http", "ws")}/graphql`;

/** A real graphql-ws client that does not reconnect. */
export function socketTo({ url, token }) {
  const client = createClient({
    url: socketUrl(url),
    webSocketImpl: WebSocket,
    retryAttempts: 0,
    connectionParams: token && { authorization: `Bearer ${token}` },
  });
  closeAfterAll(() => client.dispose().catch(() => undefined));

  /** `updates` fills as they come. `ended` gives "complete", an error's code, or the socket's close code. */
  function subscribe(selection) {
    const updates = [];
    let stop;
    const ended = new Promise((resolve) => {
      stop = client.subscribe(
        { query: selection.startsWith("{") ? `subscription ${selection}` : selection },
        {
          next: ({ data, errors }) => updates.push(errors ?? Object.values(data)[0]),
          error: (error) => resolve(error[0]?.extensions.code ?? error.code),
          complete: () => resolve("complete"),
        },
      );
    });
    return { updates, ended, stop };
  }
  return { subscribe };
}

export const cursorOf = async (client, team) =>
  (await client.query("{ viewer { teams { name eventCursor } } }")).viewer.teams.find(
    ({ name }) => name === team,
  ).eventCursor;
