import { useSyncExternalStore } from "react";

const values = new Map<string, unknown>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function read(key: string): unknown {
  if (!values.has(key)) values.set(key, JSON.parse(sessionStorage.getItem(key) ?? "null"));
  return values.get(key);
}

function write(key: string, value: unknown): void {
  values.set(key, value);
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
  } catch {
    // Over the storage quota. Remove the stored value, or a reload would bring back a stale one.
    sessionStorage.removeItem(key);
  }
  for (const listener of listeners) listener();
}

/** State kept in sessionStorage, so it survives a reload. Components with one key share it. */
export function useSessionStorage<Value>(
  key: string,
  initial: Value,
): [Value, (value: Value) => void] {
  const value = useSyncExternalStore(subscribe, () => read(key)) as Value | null;
  return [value ?? initial, (next) => write(key, next)];
}
