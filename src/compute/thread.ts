import { type Problem, Refusal } from "../errors/refusal.js";
import { makeWay } from "./makeWay.js";
import { type TaskName, TASKS } from "./tasks.js";

export interface ThreadRequest {
  readonly name: TaskName;
  readonly input: unknown;
  readonly makesWay: boolean;
  /** One number in shared memory, so that progress shows while the thread is busy. */
  readonly progress?: Float64Array;
}

/** An error loses its class between threads, so a refusal travels as its problems. */
export type ThreadReply = { output: unknown } | { problems: readonly Problem[] };

export default async function perform({
  name,
  input,
  makesWay,
  progress,
}: ThreadRequest): Promise<ThreadReply> {
  if (makesWay) makeWay();
  try {
    return { output: await TASKS[name](input as never, (fraction) => progress?.fill(fraction)) };
  } catch (error) {
    if (error instanceof Refusal) return { problems: error.problems };
    throw error;
  }
}
