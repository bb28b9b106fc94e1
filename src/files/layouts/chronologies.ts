const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const NUMBER = /^[+-]?\d+(?:[.,]\d+)?$/;
const MONTH_DOT_YEAR = /^\d\d?\.20\d\d$/;
const FIELD = /\d+|\p{L}+/gu;

/**
 * For each way to write a date, the orders of significance that its fields may have.
 * Y is a year of four digits, M the name of a month, and n any other number.
 */
const READINGS: Record<string, string[]> = {
  nY: ["10"],
  MY: ["10"],
  nn: ["01", "10"],
  Mn: ["01", "10"],
  nM: ["01", "10"],
  nMY: ["210"],
  nMn: ["210"],
  MnY: ["201"],
  Mnn: ["201"],
  nnY: ["210", "201"],
  nnn: ["210", "201", "012"],
};

interface Fields {
  /** The label with a placeholder for each field. Labels are alike if they share it. */
  readonly pattern: string;
  readonly shape: string;
  readonly values: number[];
}

/** Every order in time that the labels may plausibly have, as lists of their positions. */
export function chronologies(labels: readonly string[]): number[][] {
  if (labels.every((label) => NUMBER.test(label) && !MONTH_DOT_YEAR.test(label))) {
    const order = sortBy(labels.map((label) => [Number(label.replace(",", "."))]));
    // 2024.1 and 2024.10 are equal as numbers, but numbered alike.
    if (order) return [order];
  }
  const parsed = labels.map(fieldsOf);
  const [{ pattern, shape, values }] = parsed;
  // Months without a year may start anywhere in it.
  if (shape === "M" || parsed.some((fields) => fields.pattern !== pattern)) return [];

  const varying = values.filter((first, at) => parsed.some((other) => other.values[at] !== first));
  const asWritten = varying.length === 1 || shape.startsWith("Y");
  const readings = asWritten ? [""] : (READINGS[shape.slice(0, 3)] ?? []);
  return readings.flatMap((reading) => {
    // Fields beyond the date, such as hours, follow as written.
    const keys = parsed.map(({ values }) =>
      values.map((own, at) => values[Number(reading[at])] ?? own),
    );
    if (reading.length === 3 && keys.some(([, month, day]) => month > 12 || day > 31)) return [];
    const order = sortBy(keys);
    return order ? [order] : [];
  });
}

/** 1 to 12 for a month's English name or its abbreviation, and otherwise 0. */
export function monthOf(word: string): number {
  const start = word.toLowerCase();
  return start.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(start)) + 1;
}

function fieldsOf(label: string): Fields {
  let shape = "";
  const values: number[] = [];
  const pattern = label.toLowerCase().replace(FIELD, (field) => {
    const month = monthOf(field);
    if (!month && !/^\d/.test(field)) return field;
    shape += month ? "M" : field.length === 4 ? "Y" : "n";
    values.push(month || Number(field));
    return month ? "M" : "#";
  });
  return { pattern: pattern.replace(/\s/g, ""), shape, values };
}

/** The positions of the keys in ascending order. Undefined if two are equal. */
function sortBy(keys: number[][]): number[] | undefined {
  if (new Set(keys.map(String)).size < keys.length) return undefined;
  return [...keys.keys()].sort((a, b) => {
    const at = keys[a].findIndex((value, index) => value !== keys[b][index]);
    return keys[a][at] - keys[b][at];
  });
}
