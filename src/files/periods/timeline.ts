import { fold } from "../sheets/words.js";
import { lettersOf, type Names, namesAmong } from "./calendarNames.js";

/** A "period" is one of the 13 of an accounting year. A "number" counts periods of unknown length. */
export type TimeUnit = "day" | "weekday" | "week" | "month" | "period" | "quarter" | "number";

/** One way to read labels as times. */
export interface Timeline {
  readonly unit: TimeUnit;
  /** Each label's time in units, from 0. Undefined for a label of another kind. */
  readonly times: readonly (number | undefined)[];
  /** For labels without a year, how many units make one. */
  readonly cycle?: number;
}

interface Fields {
  /** Y for a year of four digits, M for a month's name, D for a weekday's, n for any other number. */
  readonly shape: string;
  readonly digits: readonly string[];
  /** The other words, such as "kw". */
  readonly words: string;
  /** The time of day, as a fraction of it. */
  readonly clock: number;
}

export const MS_A_DAY = 86_400_000;
export const UNITS_A_YEAR = { weekday: 7, week: 53, month: 12, period: 13, quarter: 4 } as const;

const UNIT_OF_ROLE = { e: "weekday", w: "week", m: "month", p: "period", q: "quarter" } as const;
const MARKERS = {
  w: /^(?:w|wk|week|cw|kw|woche|semaine|semana|settimana|uge?|uke|vecka|viikko|vko|tydzien|неделя|第?[週周]|주)$/,
  q: /^(?:q|qtr|qrtl|quarter|quartal|kvartal|trim|trimestre|кв|квартал|第?季度|분기)$/,
  m: /^(?:m|month|monat|mois|mes|thang|thg|月|월)$/,
  "": /^(?:p|per|period|periode)?$/,
};
/** What says only that a year or a day is one, and what R puts before a number. */
const IDLE_WORDS = /^(?:x|fy|cy|y|年|년|日|일|nam|г|r)$/;
const CLOCK = /[\st]+(\d\d?):(\d\d)(?::(\d\d)[.\d]*)?\s*([ap]m)?\s*(?:z|utc|[+-][\d:]+)?$/;
const COMPACT_DATE = /^((?:19|20)\d\d)(?:(\d\d)(\d\d)|(\d{2,3}))$/;
const NUMBER = /^[+-]?(?:0|[1-9]\d*)(?:[.,]\d+)?$/;
const OFFSET = /^(\p{L}{1,2})([+-]?\d+)?$/u;
const YEAR = /^(?:19|20)\d\d$/;

/**
 * The roles that the fields of each shape may have, the likeliest first: y for a year, d for a day, or a key
 * of `UNIT_OF_ROLE`. So "Jan 25" has the shape Mn, and is a month and a year, or else a month and a day.
 */
const READINGS: Partial<Record<string, string>> = {
  D: "e",
  M: "m",
  YM: "ym",
  MY: "my",
  Mn: "my md",
  nM: "dm ym",
  Yn: "ym yp yw",
  nY: "my py wy",
  nn: "my ym dm md",
  Ynn: "ymd",
  YMn: "ymd",
  nMY: "dmy",
  MnY: "mdy",
  nnY: "dmy mdy",
  nMn: "dmy ymd",
  Mnn: "mdy",
  nnn: "dmy mdy ymd",
  // With a marker, whose role takes the place of #.
  "n#": "#",
  "Yn#": "y#",
  "nY#": "#y",
  "nn#": "#y y#",
};

let last: { labels: readonly string[]; timelines: readonly Timeline[] } = {
  labels: [],
  timelines: [],
};

export function isYear(text: string): boolean {
  return YEAR.test(text);
}

/** A label such as "Nov" or "11" with its year. The heading of its column tells weeks and quarters from months. */
export function withYear(label: string, year: string, heading = ""): string {
  if (!/^\d{1,3}$/.test(label)) return `${label} ${year}`;
  if (/quart|qtr|trim/i.test(heading)) return `${year}-Q${Number(label)}`;
  const marker = /week|woche|sem|\b(?:wk|kw|cw)\b/i.test(heading) ? "W" : "";
  return `${year}-${marker}${String(Number(label)).padStart(2, "0")}`;
}

/** Every plausible way to read the commonest kind of label as times, the likeliest first. */
export function timelinesOf(labels: readonly string[]): readonly Timeline[] {
  // Several steps ask about the same header, and a thousand tables may share it.
  if (
    last.labels.length !== labels.length ||
    last.labels.some((label, at) => label !== labels[at])
  ) {
    last = { labels, timelines: readTimelines(labels) };
  }
  return last.timelines;
}

function readTimelines(labels: readonly string[]): Timeline[] {
  const texts = withPlainOffsets(labels.map((label) => fold(label.slice(0, 100))));
  const names = namesAmong(texts.map((text) => text.split(/\d+/).flatMap(wordsIn)));
  const fields = texts.map((text) => fieldsOf(text, names));
  const calendars = arePlainNumbers(texts) ? [] : calendarsOf(fields);
  const areMost = calendars.some((timeline) => 2 * sizeOf(timeline) >= labels.length);
  return areMost ? calendars : [...calendars, ...numberingOf(texts, fields)];
}

/** M-1, M, M+1 count from the present, and so are -1, 0, +1. */
function withPlainOffsets(texts: string[]): string[] {
  const offsets = texts.map((text) => OFFSET.exec(text.replaceAll(" ", "")) ?? []);
  const bare = new Set(offsets.map(([, stem, offset]) => (offset ? undefined : stem)));
  const [, stem] =
    offsets.find(
      ([, own, offset = ""]) => offset[0] === "+" || (offset[0] === "-" && bare.has(own)),
    ) ?? [];
  return offsets.map(([, own, offset = "0"], at) => (stem && own === stem ? offset : texts[at]));
}

/** Not 2025.1, nor 27.1 before 3.2, which may be dates. */
function arePlainNumbers(texts: readonly string[]): boolean {
  const mayBeDates =
    texts.every((text) => text.includes(".")) &&
    texts.some((text, at) => Number(text) < Number(texts[at - 1]));
  const areNumbers = texts.every((text) => NUMBER.test(text) && !/(?:19|20)\d\d/.test(text));
  return areNumbers && !mayBeDates && !countsAfterPoint(texts);
}

/** Beside 1.9, nobody writes a fraction as 1.10. */
function countsAfterPoint(texts: readonly string[]): boolean {
  return [/^\d+[.,]\d$/, /^\d+[.,]\d0$/].every((form) => texts.some((text) => form.test(text)));
}

/** The timeline that at least half of the labels are on. */
export function mainTimeline(labels: readonly string[]): Timeline | undefined {
  return timelinesOf(labels).find((timeline) => 2 * sizeOf(timeline) >= labels.length);
}

export function sizeOf({ times }: Timeline): number {
  return times.filter((time) => time !== undefined).length;
}

/** Whether at least half of the labels are dates, weeks, quarters, or names of months or weekdays. */
export function areOnCalendar(labels: readonly string[]): boolean {
  return (mainTimeline(labels)?.unit ?? "number") !== "number";
}

/** What may be a name in a stretch without digits: all its letters, as in "มี.ค.", or one of its words. */
function wordsIn(stretch: string): string[] {
  const words = stretch.match(/[\p{L}\p{M}]+/gu) ?? [];
  return (words.length > 1 ? [lettersOf(stretch), ...words] : words).filter(
    (word) => !/^[a-z]$/.test(word),
  );
}

function fieldsOf(label: string, names?: Names): Fields {
  const [time = "", hours = 0, minutes = 0, seconds = 0, half] = CLOCK.exec(label) ?? [];
  const hour = half ? (Number(hours) % 12) + (half === "pm" ? 12 : 0) : Number(hours);
  const clock = (hour * 3600 + Number(minutes) * 60 + Number(seconds)) / 86_400;
  const text = label.slice(0, label.length - time.length);
  const numbers = names?.of === "month" || !/\d/.test(text) ? names?.numbers : undefined;

  let [shape, words] = ["", ""];
  const digits: string[] = [];
  for (const stretch of text.match(/\d+|\D+/g) ?? []) {
    if (/^\d/.test(stretch)) {
      for (const field of COMPACT_DATE.exec(stretch)?.slice(1).filter(Boolean) ?? [stretch]) {
        shape += isYear(field) ? "Y" : "n";
        digits.push(field);
      }
      continue;
    }
    const whole = lettersOf(stretch);
    for (const word of numbers?.has(whole) ? [whole] : (stretch.match(/[\p{L}\p{M}]+/gu) ?? [])) {
      const number = numbers?.get(word);
      if (number) {
        shape += names?.of === "month" ? "M" : "D";
        digits.push(String(number));
      } else if (!IDLE_WORDS.test(word)) words += word;
    }
  }
  return { shape, digits, words, clock };
}

function readingsOf({ shape, words }: Fields): string {
  const [marker] = Object.entries(MARKERS).find(([, pattern]) => pattern.test(words)) ?? [];
  if (marker && READINGS[`${shape}#`]) return READINGS[`${shape}#`]?.replaceAll("#", marker) ?? "";
  if (marker === "w" || marker === "q") return "";
  // A range of dates counts from its first.
  const start = shape.slice(0, 3);
  if (start.length === 3 && start.includes("Y")) return READINGS[start] ?? "";
  return marker !== undefined || /[MD]/.test(shape) ? (READINGS[shape] ?? "") : "";
}

/** Labels that are written alike are read alike. Those written otherwise join them if their unit is the same. */
function calendarsOf(fields: readonly Fields[]): Timeline[] {
  const [main, ...others] = groupsOf(fields.map(readingsOf))
    .map(([readings, members]) => ({
      members,
      timelines: readings.split(" ").flatMap(
        (roles) =>
          readAs(
            roles,
            members.map((at) => fields[at]),
          ) ?? [],
      ),
    }))
    .filter(({ timelines }) => timelines.length > 0)
    // Subtotals can be as many as the periods, but they are longer.
    .sort(
      (a, b) =>
        b.members.length - a.members.length ||
        Number(a.timelines[0].unit === "quarter") - Number(b.timelines[0].unit === "quarter"),
    );

  return (main?.timelines ?? []).map((own) => {
    const parts = [
      { ...own, members: main.members },
      ...others.flatMap(({ members, timelines }) => {
        const like = timelines.find(({ unit }) => unit === own.unit);
        return like ? [{ ...like, members }] : [];
      }),
    ];
    const cycle = parts.find((part) => part.cycle)?.cycle;
    const times = fields.map((): number | undefined => undefined);
    for (const part of parts) {
      part.members.forEach(
        (at, index) => (times[at] = Number(part.times[index]) % (cycle ?? Infinity)),
      );
    }
    return { unit: own.unit, times, cycle };
  });
}

/** The times of labels whose fields have these roles, if that fits them all. */
function readAs(roles: string, labels: readonly Fields[]): Timeline | undefined {
  const field = (role: string): string[] => labels.map(({ digits }) => digits[roles.indexOf(role)]);
  const hasYear = roles.includes("y");
  const years = field("y").map((year) => (year?.length === 2 ? 2000 + Number(year) : Number(year)));
  // Two digits are a year only if they are close to the others.
  const distinct = [...new Set(years)];
  const isScattered = Math.max(...distinct) - Math.min(...distinct) > distinct.length;
  const isShort = field("y")[0]?.length === 2;
  if (hasYear && (years.some((year) => year < 1900 || year > 2099) || (isShort && isScattered))) {
    return undefined;
  }

  const role = roles.replace(/[yd]/g, "") as keyof typeof UNIT_OF_ROLE;
  const unit = UNIT_OF_ROLE[role];
  const perYear = UNITS_A_YEAR[unit];
  const numbers = field(role).map(Number);
  if (numbers.some((number) => number < 1 || number > perYear)) return undefined;
  const inUnits = {
    unit,
    times: numbers.map((number, at) => (hasYear ? years[at] * perYear : 0) + number - 1),
    cycle: hasYear ? undefined : perYear,
  };
  if (!roles.includes("d")) return inUnits;

  const days = field("d").map(Number);
  const isLeap = days.some((day, at) => day === 29 && numbers[at] === 2);
  const usualYear = isLeap ? 1972 : 1970;
  const dateAt = (at: number, later = 0): Date =>
    new Date(Date.UTC(hasYear ? years[at] : usualYear, numbers[at] - 1, days[at] + later));
  if (days.some((day, at) => dateAt(at).getUTCDate() !== day)) return undefined;
  // A month is often written as its first or its last day.
  const areMonths =
    labels.every(({ clock }) => clock === 0) &&
    (days.every((day) => day === (days.length > 2 ? days[0] : 1)) ||
      days.every((_, at) => dateAt(at, 1).getUTCDate() === 1));
  if (areMonths) return inUnits;
  const start = hasYear ? 0 : Date.UTC(usualYear, 0, 1);
  return {
    unit: "day",
    times: labels.map(({ clock }, at) => (dateAt(at).getTime() - start) / MS_A_DAY + clock),
    cycle: hasYear ? undefined : isLeap ? 366 : 365,
  };
}

/** Plain numbers, or labels that are numbered alike, such as "P1" and "2025 H1". */
function numberingOf(texts: readonly string[], fields: readonly Fields[]): Timeline[] {
  const hasFractions = !countsAfterPoint(texts);
  const patterns = fields.map(({ shape, words }, at) =>
    (hasFractions && NUMBER.test(texts[at])) || /^\d+$/.test(texts[at])
      ? "#"
      : /[nY]/.test(shape)
        ? `${shape.length === 1 ? "n" : shape} ${words}`
        : "",
  );
  const [[pattern, members] = ["", []]] = groupsOf(patterns).sort(
    (a, b) => b[1].length - a[1].length,
  );
  if (members.length < 2) return [];

  const { shape, digits } = fields[members[0]];
  const varying = [...digits.keys()].filter((field) =>
    members.some((at) => Number(fields[at].digits[field]) !== Number(digits[field])),
  );
  const isYearLast = shape === "nY";
  if (pattern !== "#" && varying.length !== 1 && !shape.startsWith("Y") && !isYearLast) return [];
  // Each field counts in the range that it has, so that "2025 H1" follows "2024 H2" without a gap.
  const order = isYearLast ? varying.toReversed() : varying;
  const ranges = order.map((field) => {
    const values = members.map((at) => Number(fields[at].digits[field]));
    return values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)) + 1;
  });
  const timeOf = (at: number): number =>
    pattern === "#"
      ? Number(texts[at].replace(",", "."))
      : order.reduce((time, field, n) => time * ranges[n] + Number(fields[at].digits[field]), 0);
  return [
    {
      unit: "number",
      times: patterns.map((own, at) => (own === pattern ? timeOf(at) : undefined)),
    },
  ];
}

/** The positions of each key but "". */
function groupsOf(keys: readonly string[]): [string, number[]][] {
  const groups = new Map<string, number[]>();
  keys.forEach((key, at) => {
    if (key !== "" && !groups.get(key)?.push(at)) groups.set(key, [at]);
  });
  return [...groups];
}
