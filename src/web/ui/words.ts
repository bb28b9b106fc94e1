const MAX_NAMES = 6;

const list = new Intl.ListFormat("en-GB");
const dateTime = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** "A, B and C", cut short if there are many. */
export function listOf(names: readonly string[]): string {
  if (names.length <= MAX_NAMES) return list.format(names);
  const shown = names.slice(0, MAX_NAMES - 1);
  return list.format([...shown, `${(names.length - shown.length).toLocaleString()} more`]);
}

export const formatTime = (instant: string): string => dateTime.format(new Date(instant));
