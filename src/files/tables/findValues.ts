import { mainTimeline } from "../periods/timeline.js";
import type { Label } from "../sheets/labels.js";
import { type Column, labelOf } from "./columns.js";
import { type Headings, isMeasure, type Meaning } from "./headings.js";
import { type Keys, lastKeyOf, type Table, type ValueColumn } from "./table.js";

type Labelled = ValueColumn & { readonly label: Label };

/** The columns that hold values: those named for a series, those of a period or a player, or the one of tidy records. */
export function findValues(
  columns: readonly Column[],
  keys: Keys,
  title: Meaning | undefined,
  headings: Headings,
): Pick<Table, "values" | "across"> {
  const rest = columns.filter((column) => !Object.values(keys).includes(column));
  const named = rest.flatMap((column) =>
    isMeasure(column.meaning) && !column.label ? [{ column, measure: column.meaning }] : [],
  );
  const labelled = labelledColumns(rest, lastKeyOf(keys));
  const areTimes =
    mainTimeline([...new Set(labelled.map(({ label }) => label.text))]) !== undefined;
  const isLast = keys.player && keys.period && labelled.length === 1 && named.length === 0;
  const single =
    rest.find(({ meaning }) => meaning?.kind === "value") ??
    (isLast ? labelled[0].column : undefined);

  // Beside columns that are named for series, others are strays, unless they are plainly the periods of demand.
  const isDemandAcross =
    !named.some(({ measure }) => measure.kind === "demand") &&
    (areTimes || title?.kind === "demand");
  const areStrays =
    named.length > 0 && !keys.series && !isDemandAcross && !labelled.some(({ measure }) => measure);
  const hasLabels = labelled.length > 0 && !areStrays && (!single || areTimes);
  // Rows of costs without one of demand have no periods, so their columns are players.
  const isCostTable =
    keys.series &&
    !areTimes &&
    !keys.series.sample.some((cell) => headings.of(cell)?.kind === "demand");
  const missing =
    !keys.player && (keys.period ?? isCostTable) ? "player" : keys.period ? undefined : "period";
  const across = hasLabels ? missing : undefined;

  const singles = single && (keys.series ?? named.length === 0) ? [{ column: single }] : [];
  return { values: [...(across ? labelled : []), ...singles, ...named], across };
}

/** The columns that may each hold one period or one player. Those left of the keys are row names or remarks. */
function labelledColumns(columns: readonly Column[], lastKey: number): Labelled[] {
  const all = columns.flatMap((column): Labelled[] => {
    const label = labelOf(column);
    return label
      ? [{ column, label, measure: isMeasure(column.meaning) ? column.meaning : undefined }]
      : [];
  });
  if (all.some(({ measure }) => measure)) return all.filter(({ measure }) => measure);
  const labels = [...new Set(all.map(({ label }) => label.text))];
  const timeline = mainTimeline(labels);
  const times = new Set(labels.filter((_, at) => timeline?.times[at] !== undefined));
  const start = all.some(({ column }) => column.index > lastKey && column.hasNumbers)
    ? lastKey
    : -1;
  return all.filter(
    ({ column, label }) => times.has(label.text) || (column.hasNumbers && column.index > start),
  );
}
