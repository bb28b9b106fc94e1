import { type Problem, Refusal } from "../errors/refusal.js";

interface Answer<Data> {
  readonly data?: Data;
  readonly errors?: readonly {
    message: string;
    extensions?: { code?: string; problems?: Problem[] };
  }[];
}

/** Sends one operation to a running server, signed with `COSTSHARE_TOKEN` if that is set. */
export async function callApi<Data>(
  serverUrl: string,
  query: string,
  variables: object,
): Promise<Data> {
  if (!/^https?:\/\//.test(serverUrl)) {
    throw new Error("The server's URL must start with http:// or https://. Check --url.");
  }
  const endpoint = `${serverUrl.replace(/\/(graphql\/?)?$/, "")}/graphql`;
  const token = process.env.COSTSHARE_TOKEN?.trim();
  // fetch would refuse such a token too, but would print the secret in its error.
  if (token && /[^!-~]/.test(token)) {
    throw new Error("COSTSHARE_TOKEN has characters that no token has. Set it to the token alone.");
  }

  const response = await fetch(endpoint, {
    method: "POST",
    headers: {
      "content-type": "application/json",
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify({ query, variables }),
  }).catch((cause: unknown) => {
    throw new Error(
      `Cannot reach ${endpoint}. Start a server with "costshare serve", or give its --url.`,
      { cause },
    );
  });

  const { data, errors } = ((await response.json().catch(() => null)) ?? {}) as Answer<Data>;
  const [error] = errors ?? [];
  if (error?.extensions?.code === "UNAUTHENTICATED") {
    throw new Error("The server needs a valid token. Set COSTSHARE_TOKEN to one.");
  }
  if (error) {
    throw error.extensions?.problems
      ? new Refusal(error.extensions.problems)
      : new Error(error.message);
  }
  if (response.status === 413) {
    throw new Error(
      `A proxy in front of ${endpoint} refused the request as too large (HTTP 413). Raise its limit on bodies to 96 MiB, as with nginx's client_max_body_size.`,
    );
  }
  if (!data) {
    throw new Error(
      `${endpoint} answered with HTTP ${response.status}, and not as Costshare does. Check --url.`,
    );
  }
  return data;
}
