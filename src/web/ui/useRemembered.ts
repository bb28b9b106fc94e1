import { useSyncExternalStore } from "react";

const values = new Map<string, unknown>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function recall(key: string): unknown {
  if (!values.has(key)) values.set(key, JSON.parse(sessionStorage.getItem(key) ?? "null"));
  return values.get(key);
}

function remember(key: string, value: unknown): void {
  values.set(key, value);
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Too large for the browser to keep. It lasts until a reload, which must not revive an older one.
    sessionStorage.removeItem(key);
  }
  for (const listener of listeners) listener();
}

/** State that is shared by its key, and outlives the view, a sign-in and a reload. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const value = useSyncExternalStore(subscribe, () => recall(key)) as Value | null;
  return [value ?? initial, (next) => remember(key, next)];
}
