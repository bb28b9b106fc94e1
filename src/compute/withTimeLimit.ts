import { Refusal } from "../errors/refusal.js";

/** Runs `work` with a signal that aborts when `outer` does, or with TIME_LIMIT once the time is up. */
export async function withTimeLimit<T>(
  limitMs: number,
  advice: () => string,
  outer: AbortSignal,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  outer.throwIfAborted();
  const inner = new AbortController();
  const passOn = (): void => inner.abort(outer.reason);
  const timer = setTimeout(() => {
    inner.abort(
      Refusal.of(
        "TIME_LIMIT",
        `This was not done within the limit of ${limitMs / 1000} s. ${advice()}`,
      ),
    );
  }, limitMs);
  outer.addEventListener("abort", passOn);
  try {
    return await work(inner.signal);
  } finally {
    clearTimeout(timer);
    outer.removeEventListener("abort", passOn);
  }
}
