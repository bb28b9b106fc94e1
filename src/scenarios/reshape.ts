import type { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { normalizeName, readName } from "../helpers/names.js";
import { checkSize } from "../situation/limits.js";
import { NameIndex } from "../situation/nameIndex.js";
import type { Rename } from "./diff.js";

export interface AddPeriod {
  readonly label: string;
  readonly copyOf: string;
  readonly before?: string | null;
}

export interface PeriodEdits {
  readonly renamePeriods?: readonly Rename[] | null;
  readonly addPeriods?: readonly AddPeriod[] | null;
  readonly removePeriods?: readonly string[] | null;
}

/** A period after the edits, and the position of the old one whose values it starts with. */
export interface Column {
  readonly label: string;
  readonly source: number;
  readonly isCopy: boolean;
}

/** Renames all at once, so that two can swap their names. */
export function applyRenames(
  noun: "player" | "period",
  names: readonly string[],
  renames: readonly Rename[],
  field: Path,
  problems: Problems,
): string[] {
  const index = new NameIndex(noun, names);
  const wanted = new Map<number, { name: string; field: Path }>();
  renames.forEach(({ from, to }, at) => {
    const position = index.require(from, [...field, at, "from"], problems);
    const name = readName(
      to,
      `The new name of ${noun} ${quote(from)}`,
      [...field, at, "to"],
      problems,
    );
    if (position === undefined) return;
    if (wanted.has(position)) {
      problems.invalid(`${quote(from)} is renamed twice. Give it one new name.`, [
        ...field,
        at,
        "from",
      ]);
    }
    wanted.set(position, { name, field: [...field, at, "to"] });
  });

  const taken = new Set(names.filter((_, position) => !wanted.has(position)));
  for (const { name, field } of wanted.values()) {
    if (taken.has(name)) refuseTaken(noun, name, field, problems);
    taken.add(name);
  }
  return names.map((name, position) => wanted.get(position)?.name ?? name);
}

/** Renames, adds and removes periods, in that order. */
export function reshapePeriods(
  periods: readonly string[],
  edits: PeriodEdits,
  problems: Problems,
): Column[] {
  checkSize(1, edits.addPeriods?.length ?? 0);
  const columns = applyRenames(
    "period",
    periods,
    edits.renamePeriods ?? [],
    ["renamePeriods"],
    problems,
  ).map((label, source): Column => ({ label, source, isCopy: false }));
  const byLabel = new Map(columns.map((column) => [column.label, column]));
  const find = (label: string, field: Path): Column | undefined => {
    const column = byLabel.get(normalizeName(label));
    if (!column) new NameIndex("period", [...byLabel.keys()]).require(label, field, problems);
    return column;
  };

  edits.addPeriods?.forEach((added, at) => {
    const field = ["addPeriods", at];
    const label = readName(
      added.label,
      `The label of added period ${at + 1}`,
      [...field, "label"],
      problems,
    );
    const source = find(added.copyOf, [...field, "copyOf"])?.source ?? 0;
    const next = added.before == null ? undefined : find(added.before, [...field, "before"]);
    if (byLabel.has(label)) return refuseTaken("period", label, [...field, "label"], problems);
    const column = { label, source, isCopy: true };
    byLabel.set(label, column);
    columns.splice(next ? columns.indexOf(next) : columns.length, 0, column);
  });

  const removed = new Set(
    edits.removePeriods?.map((label, at) => find(label, ["removePeriods", at])),
  );
  return columns.filter((column) => !removed.has(column));
}

function refuseTaken(noun: string, name: string, field: Path, problems: Problems): void {
  problems.invalid(
    `There is already a ${noun} ${quote(name)}. Choose another name, or rename that one.`,
    field,
  );
}
