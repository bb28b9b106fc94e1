import type { ReactNode } from "react";
import type { DecimalMark } from "../../numbers/typedNumbers";
import { DECIMAL_MARKS, readings, readNumber } from "../numbers/readNumber";
import { useScenario } from "../scenarioPage/context";
import { formatUngrouped } from "../ui/format";
import { Notice } from "../ui/Notice";
import { enter, type Entry } from "./draft";
import { allowedIn } from "./matrix";
import { useDraft } from "./useDraft";

/** Asks about a cell whose text is no number, or could be either of two. */
export function UnclearEntry({ entry }: { readonly entry: Entry }): ReactNode {
  const { draft, change } = useDraft();
  const info = useScenario().allSeries[entry.series];
  const place = `${info.name} of ${entry.player} in ${entry.period}:`;

  if (readings(entry.text).length === 0) {
    const undo = (
      <button onClick={() => change(enter(draft, [{ ...entry, value: entry.saved }]))}>
        Undo this cell
      </button>
    );
    return (
      <Notice tone="error" title={place} actions={undo}>
        {entry.text.trim()
          ? `“${entry.text}” is not ${allowedIn(info)}.`
          : "it is empty. Type a number."}
      </Notice>
    );
  }

  const ambiguous = draft.entries.filter(
    ({ value, text }) => value === undefined && readings(text).length > 1,
  );
  const settle = (mark: DecimalMark): void =>
    change(
      enter(
        draft,
        ambiguous.map((each) => ({ ...each, value: readNumber(each.text, mark) })),
      ),
    );
  // Only a mark between digits counts, not the point of a currency such as "Fr.".
  const separator = /\d,\d/.test(entry.text) ? "," : ".";
  const choices = DECIMAL_MARKS.map((mark) => (
    <button key={mark} onClick={() => settle(mark)}>
      {mark === separator ? "It marks decimals" : "It marks thousands"}:{" "}
      {formatUngrouped(readNumber(entry.text, mark) ?? "")}
    </button>
  ));
  return (
    <Notice tone="warning" title={place} actions={choices}>
      what does the {separator === "," ? "comma" : "point"} in “{entry.text}” mean?
      {ambiguous.length > 1 &&
        ` Your answer settles all ${ambiguous.length.toLocaleString()} such cells.`}
    </Notice>
  );
}
