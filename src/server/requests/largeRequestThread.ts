// A thread that answers large requests, with connections, a cache and computing threads of its own.

import { once } from "node:events";
import { MessageChannel, type MessagePort, parentPort, workerData } from "node:worker_threads";
import { makeWay } from "../../compute/makeWay.js";
import type { TakeTurn } from "../../compute/turns.js";
import { connect } from "../../db/database.js";
import { createLog } from "../log.js";
import { threadServices } from "../threadServices.js";
import { createExecutor } from "./executor.js";
import { RequestState } from "./requestState.js";
import {
  type Assignment,
  type Failure,
  fromFailure,
  type Reply,
  type ThreadSettings,
  toFailure,
  type TurnRequest,
  unpackResults,
} from "./threadMessages.js";

const mainThread = parentPort as MessagePort;
const { config, connections } = workerData as ThreadSettings;
if (config.COSTSHARE_AUTH === "token") makeWay();

/** The main thread gives out all turns, so that its limits hold for the whole server. */
const takeTurn: TakeTurn = async (kind, userId, until) => {
  until.throwIfAborted();
  const { port1, port2: port } = new MessageChannel();
  until.addEventListener("abort", () => port1.close());
  mainThread.postMessage({ port, kind, userId } satisfies TurnRequest, [port]);
  const [failure] = (await once(port1, "message", { signal: until }).finally(() =>
    until.throwIfAborted(),
  )) as [Failure | null];
  if (failure) throw fromFailure(failure);
};

const database = connect(connections.url, connections);
const services = threadServices(config, createLog(config), database, takeTurn);
const executor = await createExecutor(services);

async function answer({ port, request, requestId, caller, finished }: Assignment): Promise<void> {
  const state = new RequestState(takeTurn, caller);
  state.finished = unpackResults(finished);
  port.once("close", state.end);
  const { games, log } = services;
  const cache = (): Reply["cache"] => ({ bytes: games.bytes, lookups: games.lookups });
  try {
    const answer = await executor.answer(request, state, log.child({ reqId: requestId }));
    const body = new TextEncoder().encode(answer.body as string);
    port.postMessage({ cache: cache(), answer: { ...answer, body } } satisfies Reply, [
      body.buffer,
    ]);
  } catch (error) {
    port.postMessage({ cache: cache(), failure: toFailure(error) } satisfies Reply);
  }
}

mainThread.on("message", (assignment: Assignment) => void answer(assignment));
