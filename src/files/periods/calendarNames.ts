import { lazy } from "../../helpers/lazy.js";
import { fold } from "../sheets/words.js";

/** One language's names of the months, from 1, or of the weekdays, from Monday as 1. */
export interface Names {
  readonly of: "month" | "weekday";
  readonly numbers: ReadonlyMap<string, number>;
}

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const OTHER_LOCALES =
  "de-AT pt-PT es-419 es-PE fr-CA sr-Latn zh-Hant ar-SY ar-DZ ar-MA fil ceb haw kok yue ast gsw ckb kab";
const SHORTEST_ABBREVIATION = 3;

/** Intl has no list of its languages, but says which of these it knows. */
const locales = lazy(() =>
  Intl.DateTimeFormat.supportedLocalesOf([
    ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second)),
    ...OTHER_LOCALES.split(" "),
  ]),
);

const english = lazy(() => namesIn("en"));

/** For each name, the languages that have it. This takes a tenth of a second, so it waits until it is needed. */
const everyLanguage = lazy(() => {
  const all = [english(), ...locales().map(namesIn)].flat();
  const byName = new Map<string, Names[]>();
  for (const names of all) {
    for (const name of names.numbers.keys()) byName.set(name, [...(byName.get(name) ?? []), names]);
  }
  return { all, byName };
});

const fieldNames = lazy(() => {
  const fields = new Map<string, string>();
  for (const locale of locales()) {
    const names = new Intl.DisplayNames(locale, { type: "dateTimeField" });
    for (const field of ["year", "quarter", "month", "weekOfYear", "day"]) {
      fields.set(lettersOf(names.of(field) ?? ""), field);
    }
  }
  return fields;
});

export function lettersOf(text: string): string {
  return fold(text).replace(/[^\p{L}\p{M}]/gu, "");
}

/** What a heading such as "Mois" or "Rok" calls its column, in any language. */
export function calendarFieldOf(heading: string): "year" | "period" | undefined {
  const field =
    /^\P{N}+$/u.test(heading) && lettersOf(heading) && fieldNames().get(lettersOf(heading));
  return field ? (field === "year" ? "year" : "period") : undefined;
}

/** The months or weekdays of the language that explains the most words. Each label comes as its words. */
export function namesAmong(labels: readonly (readonly string[])[]): Names | undefined {
  const worded = labels.filter((words) => words.length > 0);
  if (worded.length === 0) return undefined;
  const explainsAll = ({ numbers }: Names): boolean =>
    worded.every((words) => words.some((word) => numbers.has(word)));
  const found = english().find(explainsAll);
  const words = new Set(worded.flat());
  if (found || words.size < 2) return found;

  const { all, byName } = everyLanguage();
  const votes = new Map<Names, number>();
  for (const word of words) {
    for (const names of byName.get(word) ?? []) votes.set(names, (votes.get(names) ?? 0) + 1);
  }
  // Nearly any short word is a month or a day somewhere, so one proves nothing but English.
  const score = (names: Names): number => {
    const count = votes.get(names) ?? 0;
    return count > 1 || names === all[0] ? count : 0;
  };
  const best = all.reduce((leader, next) => (score(next) > score(leader) ? next : leader));
  return score(best) > 0 ? best : undefined;
}

function namesIn(locale: string): Names[] {
  return (["month", "weekday"] as const).map((of) => {
    // 2024 began on a Monday.
    const dates = Array.from({ length: of === "month" ? 12 : 7 }, (_, index) =>
      of === "month" ? Date.UTC(2024, index, 5) : Date.UTC(2024, 0, index + 1),
    );
    // Beside a day, many languages inflect a month's name.
    const styles = ["long", "short"].flatMap((width) => [
      { [of]: width },
      ...(of === "month" ? [{ month: width, day: "numeric" }] : []),
    ]) as Intl.DateTimeFormatOptions[];
    const names = styles.flatMap((style) => {
      const format = new Intl.DateTimeFormat(locale, {
        ...style,
        calendar: "gregory",
        timeZone: "UTC",
      });
      return dates.flatMap((date, index) => {
        const name = format.formatToParts(date).find(({ type }) => type === of)?.value ?? "0";
        return /\p{N}/u.test(name) ? [] : [[lettersOf(name), index + 1] as const];
      });
    });

    const starts = new Map<string, number>();
    for (const [name, number] of names) {
      for (let end = SHORTEST_ABBREVIATION; end < name.length; end++) {
        const start = name.slice(0, end);
        starts.set(start, (starts.get(start) ?? number) === number ? number : 0);
      }
    }
    // Excel's own abbreviations.
    if (of === "month" && locale === "de") starts.set("mrz", 3).set("maerz", 3);
    return { of, numbers: new Map([...[...starts].filter(([, number]) => number > 0), ...names]) };
  });
}
