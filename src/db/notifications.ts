import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type ConnectionSettings, withOwnConnection } from "./connections.js";
import type { Queryable } from "./database.js";
import { throughOutages } from "./errors.js";

const CHANNEL = "costshare";
const EVERY_TOPIC = Symbol();
const PROBE_EVERY_MS = 2000;
const RECONNECT_MS = 500;

/** Tells every server, once the transaction is saved, that there is something new to read. */
export async function notify(tx: Queryable, topic: number): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${String(topic)})`;
}

/** Hears `notify` on one connection of its own, which it opens at first use and replaces when it breaks. */
export class Notifications {
  private readonly heard = new EventEmitter().setMaxListeners(0);
  private readonly closing = new AbortController();
  private listening?: Promise<void>;

  constructor(private readonly settings: ConnectionSettings) {}

  /** Yields what `readNext` gives. When that is nothing, waits for news of the topic, until `ended` aborts. */
  async *follow<T>(
    topic: number,
    ended: AbortSignal,
    readNext: () => Promise<T[]>,
  ): AsyncGenerator<T> {
    this.listening ??= this.keepListening();
    let resolve = (): void => undefined;
    const wake = (): void => resolve();
    this.heard.on(`topic ${topic}`, wake).on(EVERY_TOPIC, wake);
    ended.addEventListener("abort", wake);
    try {
      while (!ended.aborted) {
        const news = new Promise<void>((settle) => (resolve = settle));
        const items = await throughOutages(readNext, ended);
        yield* items;
        if (items.length === 0) await news;
      }
    } finally {
      this.heard.off(`topic ${topic}`, wake).off(EVERY_TOPIC, wake);
      ended.removeEventListener("abort", wake);
    }
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.listening;
  }

  private async keepListening(): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      // Whatever broke, a new connection is the cure, and /readyz reports a database that stays away.
      await this.listen(signal)
        .catch(() => sleep(RECONNECT_MS, undefined, { signal }))
        .catch(() => undefined);
    }
  }

  private listen(signal: AbortSignal): Promise<never> {
    return withOwnConnection(this.settings, async (client) => {
      client.on("notification", ({ payload = "" }) => this.heard.emit(`topic ${payload}`));
      await client.query(`LISTEN ${CHANNEL}`);
      // Postgres keeps no notifications for a listener that was away.
      this.heard.emit(EVERY_TOPIC);
      for (;;) {
        await sleep(PROBE_EVERY_MS, undefined, { signal });
        await client.query("SELECT");
      }
    });
  }
}
