import { MAX_CELLS, MAX_COLUMNS, MAX_ROWS, tooMany } from "./limits.js";
import { MS_A_DAY } from "./periods/timeline.js";
import { type Cell, isFilled, type Sheet, textCell } from "./sheets/sheet.js";

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

const isPlain = (value: unknown): boolean => typeof value !== "object" || value === null;
const isFlat = (value: unknown): value is object =>
  !isPlain(value) && Object.values(value as object).every(isPlain);

/** The table in JSON as pandas and R write it: records, columns, or a header and rows. Its rows count from the first record. */
export function jsonTable(json: unknown): Sheet | undefined {
  const grid = gridOf(json);
  if (!grid) return undefined;
  const rows = grid.map((values, number) => ({ number, cells: values.map(cellOf) }));
  return { rows: rows.filter(({ cells }) => cells.some(isFilled)) };
}

function gridOf(json: unknown): unknown[][] | undefined {
  if (isPlain(json)) return undefined;
  if (isObject(json)) {
    const { columns, data } = json;
    if (Array.isArray(columns) && Array.isArray(data)) {
      return gridOf([columns, ...(data as unknown[])]);
    }
    if ("players" in json) return undefined;
    // Records may be wrapped, as in { "data": [...] }.
    const lists = Object.values(json).filter((value) => Array.isArray(value) && isObject(value[0]));
    if (lists.length === 1) return gridOf(lists[0]);
  }
  const entries = Object.entries(json as object);
  if (entries.length === 0 || !entries.every(([, value]) => isFlat(value))) return undefined;
  const items = entries.map(([, value]) => value as Record<string, unknown>);
  if (Array.isArray(json) && json.every(Array.isArray)) {
    const width = json.reduce((most, { length }) => Math.max(most, length), 0);
    return checked(json.length, width, () => json as unknown[][]);
  }

  const keys = new Set<string>();
  for (const item of items) for (const key in item) keys.add(key);
  const inner = [...keys];
  const isByRow = Array.isArray(json) || entries.every(([key]) => /^\d+$/.test(key));
  const valueIn = (item: Record<string, unknown>, key: string): unknown =>
    Object.hasOwn(item, key) ? item[key] : null;
  return isByRow
    ? checked(items.length, inner.length, () => [
        inner,
        ...items.map((item) => inner.map((key) => valueIn(item, key))),
      ])
    : checked(inner.length, items.length, () => [
        entries.map(([key]) => key),
        ...inner.map((key) => items.map((item) => valueIn(item, key))),
      ]);
}

function checked(rows: number, columns: number, build: () => unknown[][]): unknown[][] {
  if (rows > MAX_ROWS) throw tooMany(MAX_ROWS, "row");
  if (columns > MAX_COLUMNS) throw tooMany(MAX_COLUMNS, "column");
  if (rows * columns > MAX_CELLS) throw tooMany(MAX_CELLS, "cell");
  return build();
}

function cellOf(value: unknown): Cell {
  if (typeof value !== "number") return textCell(String((value as string | boolean | null) ?? ""));
  // pandas writes a date in milliseconds, which no value is large enough to be.
  const isDate = value >= 1e12 && value < 4e12 && value % MS_A_DAY === 0;
  return isDate ? new Date(value).toISOString().slice(0, 10) : value;
}
