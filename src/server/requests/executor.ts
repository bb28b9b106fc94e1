import type { IncomingHttpHeaders } from "node:http";
import { HeaderMap } from "@apollo/server";
import type { FastifyBaseLogger } from "fastify";
import { LRUCache } from "lru-cache";
import { checkDocument } from "../../graphql/limits/checkDocument.js";
import type { ThreadServices } from "../threadServices.js";
import { createApollo } from "./apollo.js";
import { parseBody } from "./parseBody.js";
import { contextMaker, type MakeContext } from "./requestContext.js";
import type { RequestState } from "./requestState.js";

/** A request as plain data, so that any thread can answer it. */
export interface GraphqlRequest {
  readonly method: string;
  readonly search: string;
  readonly headers: IncomingHttpHeaders;
  /** In a buffer of its own, which can be handed over without a copy. */
  readonly body?: Uint8Array<ArrayBuffer>;
}

export interface Answer extends Pick<RequestState, "operation" | "errorCodes"> {
  readonly status: number;
  readonly headers: Record<string, string>;
  readonly body: string | Uint8Array;
}

export interface Executor {
  readonly contextOf: MakeContext;
  /** Parses the body, checks the query, and runs Apollo. Throws a `Refusal` where the first two fail. */
  answer(request: GraphqlRequest, state: RequestState, log: FastifyBaseLogger): Promise<Answer>;
}

export const LARGE_BODY_BYTES = 200 * 2 ** 10;
/** The work of any request, in units of query cost. */
export const REQUEST_COST = 2000;
const BODY_BYTES_PER_UNIT = 5;
const CHECKED_QUERY_CHARACTERS = 1_000_000;

export function hasLargeBody({ body }: GraphqlRequest): boolean {
  return body !== undefined && body.length > LARGE_BODY_BYTES;
}

export async function createExecutor(services: ThreadServices): Promise<Executor> {
  const contextOf = contextMaker(services);
  const apollo = createApollo(services.log);
  await apollo.start();
  const documentCosts = new LRUCache<string, number>({
    maxSize: CHECKED_QUERY_CHARACTERS,
    sizeCalculation: (_, query) => query.length + 100,
    memoMethod: checkDocument,
  });

  return {
    contextOf,
    async answer(request, state, log) {
      const { method, search } = request;
      if (hasLargeBody(request)) await state.acquire("large");
      await state.spend(REQUEST_COST + (request.body?.length ?? 0) / BODY_BYTES_PER_UNIT);
      const body = request.body && parseBody(request.body);
      const query =
        method === "POST"
          ? (body as { query?: unknown } | null | undefined)?.query
          : new URLSearchParams(search).get("query");
      if (typeof query === "string") await state.spend(documentCosts.memo(query));

      const headers = new HeaderMap();
      for (const [name, value] of Object.entries(request.headers)) {
        if (value) headers.set(name, String(value));
      }
      const response = await apollo.executeHTTPGraphQLRequest({
        httpGraphQLRequest: { method, search, headers, body },
        context: () => Promise.resolve(contextOf(state, log)),
      });
      return {
        status: response.status ?? 200,
        headers: Object.fromEntries(response.headers),
        // Only @defer would give an answer in parts.
        body: (response.body as { string: string }).string,
        operation: state.operation,
        errorCodes: state.errorCodes,
      };
    },
  };
}
