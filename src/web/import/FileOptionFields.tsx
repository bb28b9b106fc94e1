import { type ReactNode, useState } from "react";
import { columnLetters } from "../../numbers/columnLetters";
import type { HeadingFragment, ReadingFragment } from "../generated/operations";
import { capitalize } from "../ui/format";
import type { FileOptions } from "./useFileReading";

const DECIMAL_MARK_NAMES = { ".": "Point, as in 1,250.5", ",": "Comma, as in 1.250,5" };
const ENCODINGS: Readonly<Record<string, string>> = {
  "utf-8": "Unicode (UTF-8)",
  "utf-16le": "Unicode (UTF-16)",
  "windows-1252": "Western European",
  macintosh: "Western European (Mac)",
  "windows-1250": "Central European",
  "windows-1257": "Baltic",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-874": "Thai",
  "windows-1258": "Vietnamese",
  shift_jis: "Japanese",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  "euc-kr": "Korean",
};
const MEANING_NAMES: Partial<Record<string, string>> = {
  player: "Firm",
  ignore: "Leave it out",
  keep: "Keep it",
};

/** One choice about how to read the file. */
interface Option {
  readonly label: string;
  /** What happens while nothing is chosen. */
  readonly unset: string;
  readonly choices: readonly (readonly [value: string, name: string])[];
  readonly value: string | null | undefined;
  readonly choose: (value: string | undefined) => void;
  readonly isProminent: boolean;
  /** Whether the file is refused without it. */
  readonly isNeeded?: boolean;
}

interface FileOptionFieldsProps {
  readonly reading: ReadingFragment;
  readonly options: FileOptions;
  readonly onChange: (changes: FileOptions) => void;
}

/** Shows the headings and whatever the file leaves open. The rest is behind "More options". */
export function FileOptionFields(props: FileOptionFieldsProps): ReactNode {
  // An option stays where it was when it was used, though the next reading may no longer call for it.
  const [used, setUsed] = useState<ReadonlyMap<string, Option>>(new Map());
  const options = [...filterOptions(props), ...textOptions(props), ...headingOptions(props)];

  const fields = (isProminent: boolean): ReactNode => (
    <div className="fields">
      {options
        .filter((option) => (used.get(option.label) ?? option).isProminent === isProminent)
        .map((option) => (
          <label key={option.label} className="field">
            {option.label}
            <select
              value={option.value ?? ""}
              aria-invalid={option.isNeeded}
              onChange={({ target }) => {
                if (!used.has(option.label)) setUsed(new Map(used).set(option.label, option));
                option.choose(target.value || undefined);
              }}
            >
              <option value="">{option.unset}</option>
              {(used.get(option.label) ?? option).choices.map(([value, name]) => (
                <option key={value} value={value}>
                  {name}
                </option>
              ))}
            </select>
          </label>
        ))}
    </div>
  );
  return (
    <>
      {fields(true)}
      <details>
        <summary>More options</summary>
        {fields(false)}
      </details>
    </>
  );
}

const meaningName = (meaning: string): string =>
  MEANING_NAMES[meaning] ?? capitalize(meaning.replaceAll("_", " "));

const headingOf = ({ heading, location }: HeadingFragment): string =>
  heading || `column ${columnLetters(location.column ?? 1)}`;

function takenFor({ isRead, meaning, period, player }: HeadingFragment): string {
  if (period ?? player) return isRead ? (period ? "A period" : "A firm") : "Not read";
  return meaning ? meaningName(meaning) : isRead ? "Values" : "Not read";
}

function headingOptions({
  reading,
  options: { columns },
  onChange,
}: FileOptionFieldsProps): Option[] {
  const found = [...reading.columns, ...reading.seriesNames];
  const headings = new Set([
    ...found.map(headingOf),
    ...reading.leftOut.map(({ text }) => text).filter(Boolean),
    ...(columns ?? []).map(({ heading }) => heading),
  ]);
  return [...headings].map((heading) => {
    const column = found.find((each) => headingOf(each) === heading);
    const value = columns?.find((each) => each.heading === heading)?.meaning;
    const others = columns?.filter((each) => each.heading !== heading) ?? [];
    return {
      label: `“${heading}” is`,
      unset: value ? "As detected" : column ? takenFor(column) : "Not read",
      choices: reading.meanings.map((meaning) => [meaning, meaningName(meaning)]),
      value,
      choose: (meaning) =>
        onChange({ columns: meaning ? [...others, { heading, meaning }] : others }),
      isProminent: column !== undefined && !column.period && !column.player,
    };
  });
}

function filterOptions({ reading, options: { only }, onChange }: FileOptionFieldsProps): Option[] {
  const offered = reading.columns.filter(
    ({ isRead, values, tellsRowsApart }) => tellsRowsApart || (!isRead && values.length > 1),
  );
  const headings = new Set([
    ...offered.map(headingOf),
    ...(only ?? []).map(({ heading }) => heading),
  ]);
  return [...headings].map((heading) => {
    const column = offered.find((each) => headingOf(each) === heading);
    const others = only?.filter((each) => each.heading !== heading) ?? [];
    return {
      label: `Only rows whose “${heading}” is`,
      unset: "Anything",
      choices: column?.values.map((value) => [value, value]) ?? [],
      value: only?.find((each) => each.heading === heading)?.value,
      choose: (value) => onChange({ only: value ? [...others, { heading, value }] : others }),
      isProminent: column?.tellsRowsApart ?? false,
      isNeeded: column?.tellsRowsApart,
    };
  });
}

function textOptions({ reading, options, onChange }: FileOptionFieldsProps): Option[] {
  const isAskedFor = (option: string): boolean =>
    reading.userErrors.some(({ field }) => field.includes(option));
  const decimalMark: Option = {
    label: "Decimal mark in this file",
    unset: "As detected",
    choices: Object.entries(DECIMAL_MARK_NAMES),
    value: options.decimalMark,
    choose: (value) => onChange({ decimalMark: value }),
    isProminent: isAskedFor("decimalMark"),
    isNeeded: isAskedFor("decimalMark"),
  };
  const encoding: Option = {
    label: "Encoding",
    unset:
      options.encoding || !reading.encoding
        ? "As detected"
        : (ENCODINGS[reading.encoding] ?? reading.encoding),
    choices: Object.entries(ENCODINGS),
    value: options.encoding,
    choose: (value) => onChange({ encoding: value }),
    // Any but Unicode is a guess.
    isProminent: isAskedFor("encoding") || !(reading.encoding ?? "utf").startsWith("utf"),
  };
  return [decimalMark, encoding];
}
