import { availableParallelism } from "node:os";
import { Refusal } from "../errors/refusal.js";

export const MAX_WAIT_MS = 60_000;
const MAX_WAITING_PER_USER = 100;

/** How many threads one request may use at once, so that it leaves one for its user's other requests. */
export const TASKS_PER_REQUEST = 4;

/** What a server has little of: how many turns there are, and what a request that gets none has waited for. */
export const TURN_KINDS = {
  upload: { size: 4, what: "room to send its large body" },
  large: { size: 3, what: "the memory that a large request needs" },
  rules: { size: Math.max(TASKS_PER_REQUEST + 2, availableParallelism()), what: "a thread" },
  // A large workbook takes over a gigabyte.
  files: { size: 2, what: "a thread for its file" },
} as const;

export type TurnKind = keyof typeof TURN_KINDS;

/** Waits for a turn, and keeps it until `until` aborts. */
export type TakeTurn = (kind: TurnKind, userId: number, until: AbortSignal) => Promise<void>;

export function noTurn(kind: TurnKind): Refusal {
  return Refusal.of(
    "UNAVAILABLE",
    `The server is busy: this was still waiting for ${TURN_KINDS[kind].what}. Try again shortly, with fewer requests at once.`,
  );
}

interface Share {
  held: number;
  /** In order of arrival. Calling one gives it its turn. */
  readonly waiting: Set<() => void>;
}

/**
 * Shares turns among users. The next goes to whoever holds the fewest, and the last one only to a user
 * who holds none, so that a newcomer never waits for one user's load.
 */
export class Turns {
  /** Whoever was served longest ago comes first. */
  private readonly shares = new Map<number, Share>();
  private free: number;

  constructor(private readonly kind: TurnKind) {
    this.free = TURN_KINDS[kind].size;
  }

  get running(): number {
    return TURN_KINDS[this.kind].size - this.free;
  }

  get waiting(): number {
    return [...this.shares.values()].reduce((sum, share) => sum + share.waiting.size, 0);
  }

  async take(userId: number, until: AbortSignal): Promise<void> {
    until.throwIfAborted();
    const share = this.shares.get(userId) ?? { held: 0, waiting: new Set() };
    if (share.waiting.size >= MAX_WAITING_PER_USER) throw noTurn(this.kind);
    this.shares.set(userId, share);

    return new Promise((resolve, reject) => {
      const begin = (): void => (clearTimeout(timer), resolve());
      const leave = (): void => {
        clearTimeout(timer);
        until.removeEventListener("abort", leave);
        if (share.waiting.delete(begin)) {
          reject(until.aborted ? (until.reason as Error) : noTurn(this.kind));
        } else {
          share.held--;
          this.free++;
        }
        if (share.held + share.waiting.size === 0) this.shares.delete(userId);
        this.giveTurns();
      };
      const timer = setTimeout(leave, MAX_WAIT_MS);
      until.addEventListener("abort", leave);
      share.waiting.add(begin);
      this.giveTurns();
    });
  }

  private giveTurns(): void {
    for (;;) {
      const [next] = [...this.shares]
        .filter(([, { held, waiting }]) => waiting.size > 0 && this.free > Math.min(held, 1))
        .sort(([, one], [, other]) => one.held - other.held);
      if (!next) return;
      const [userId, share] = next;
      const [begin] = share.waiting;
      share.waiting.delete(begin);
      share.held++;
      this.free--;
      this.shares.delete(userId);
      this.shares.set(userId, share);
      begin();
    }
  }
}
