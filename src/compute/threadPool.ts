import { Piscina } from "piscina";
import { Refusal } from "../errors/refusal.js";
import type { TaskInput, TaskName, TaskOutput } from "./tasks.js";
import type { ThreadReply, ThreadRequest } from "./thread.js";

const THREAD_FILE = new URL("./thread.js", import.meta.url).href;
const IDLE_MS = 20_000;

export const THREAD_OPTIONS = {
  // Node 20 aborts the whole process if a thread is ended inside the require() of an ES module. Piscina
  // tries require() first, and without that feature falls back to import().
  execArgv: ["--no-experimental-require-module"],
  resourceLimits: { maxOldGenerationSizeMb: 1024 },
};

export interface RunOptions extends Pick<ThreadRequest, "progress"> {
  /** Aborting ends the thread, wherever it is in its work. */
  readonly signal: AbortSignal;
}

/** One number, from 0 to 1, that a thread can write while it is busy. */
export function sharedProgress(): Float64Array {
  return new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
}

/** Threads for work that must not hold up the event loop. They start on demand. Callers keep within its size. */
export class ThreadPool {
  private readonly threads: Piscina<ThreadRequest, ThreadReply>;

  /** With `makesWay`, the threads run at a lower priority. */
  constructor(
    size: number,
    private readonly makesWay = false,
  ) {
    this.threads = new Piscina({
      filename: THREAD_FILE,
      ...THREAD_OPTIONS,
      minThreads: 0,
      maxThreads: size,
      idleTimeout: IDLE_MS,
    });
    // A reply that crosses with its task's abort is reported here. Unheard, that would end the process.
    this.threads.on("error", () => undefined);
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, progress }: RunOptions,
  ): Promise<TaskOutput<Name>> {
    try {
      const reply = await this.threads.run(
        { name, input, progress, makesWay: this.makesWay },
        { signal },
      );
      if ("problems" in reply) throw new Refusal(reply.problems);
      return reply.output as TaskOutput<Name>;
    } catch (error) {
      signal.throwIfAborted();
      if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      throw Refusal.of(
        "LIMIT_EXCEEDED",
        "This needs more memory than a computation may use. Try fewer players or periods.",
      );
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
