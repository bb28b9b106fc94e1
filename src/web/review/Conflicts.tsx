import type { ReactNode } from "react";
import type {
  ConflictFragment,
  MergeConflictKind,
  MergeSide,
  ReviewFragment,
} from "../generated/operations";
import { formatValue } from "../scenarioPage/catalog";
import { useScenario } from "../scenarioPage/context";
import { formatCount } from "../ui/format";
import { Notice } from "../ui/Notice";
import { SegmentedControl } from "../ui/SegmentedControl";
import { type Column, Table } from "../ui/Table";
import type { Review } from "./useReview";

/** What to call the two sides of a merge. */
export type Sides = Readonly<Record<MergeSide, string>>;

const SIDES: readonly MergeSide[] = ["TARGET", "SOURCE"];

/** `fix` is the way out where neither side can be chosen. */
const KINDS: Readonly<
  Record<MergeConflictKind, { readonly cause: string; readonly fix?: string }>
> = {
  VALUE: { cause: "Changed by both" },
  REMOVAL: { cause: "Removed by one, changed by the other" },
  RENAME: { cause: "The names differ", fix: "Rename one of them first." },
  PERIOD_ORDER: {
    cause: "The order of periods is unclear",
    fix: "Add both periods on one side first.",
  },
  MISSING_VALUES: {
    cause: "One side added the firm, and the other the period",
    fix: "Add both on one side first.",
  },
};

interface ConflictsProps {
  readonly review: Review;
  readonly outcome: ReviewFragment;
  readonly sides: Sides;
}

export function Conflicts({
  review: { resolution, resolve },
  outcome,
  sides,
}: ConflictsProps): ReactNode {
  const { allSeries } = useScenario();
  const { conflicts, openConflictCount } = outcome;
  const chosen = new Map(resolution.choices?.map(({ key, side }) => [key, side]));

  function choose(
    side: MergeSide,
    settled: readonly ConflictFragment[],
    prefer = resolution.prefer,
  ): void {
    const added = settled
      .filter(({ settledBy }) => settledBy.includes(side))
      .map(({ key }) => [key, side] as const);
    const choices = [...new Map([...chosen, ...added])].map(([key, side]) => ({ key, side }));
    resolve({ choices, prefer });
  }
  // `prefer` would also settle conflicts that arise after the preview, so it is only for those that are not listed.
  const hasUnlisted = openConflictCount > conflicts.length || !!resolution.prefer;
  const keepAll = SIDES.map((side) => (
    <button
      key={side}
      type="button"
      onClick={() => choose(side, conflicts, hasUnlisted ? side : undefined)}
    >
      Keep {sides[side].toLowerCase()} everywhere
    </button>
  ));

  const placeOf = ({ player, period, series }: ConflictFragment): string =>
    [player, period, series && allSeries[series].name].filter(Boolean).join(" · ");
  const sideColumn = (side: MergeSide): Column<ConflictFragment> => ({
    heading: sides[side],
    isNumeric: true,
    cell({ kind, series, target, source, targetName, sourceName }) {
      const [value, name] = side === "TARGET" ? [target, targetName] : [source, sourceName];
      if (series) return formatValue(allSeries[series], value);
      return name ?? (kind === "REMOVAL" ? "removed" : "–");
    },
  });

  return (
    <>
      {openConflictCount > 0 ? (
        <Notice
          tone="warning"
          title={`${formatCount(openConflictCount, "conflict")} to settle.`}
          actions={conflicts.length > 1 && keepAll}
        >
          Choose which side wins each. All other changes of both are kept.
        </Notice>
      ) : (
        <Notice
          tone="good"
          title="Every conflict is settled."
          actions={conflicts.length > 1 && keepAll}
        >
          Nothing is saved yet.
        </Notice>
      )}
      <Table
        label="Conflicts"
        rows={conflicts}
        columns={[
          { heading: "Where", cell: placeOf },
          {
            heading: "Conflict",
            cell: ({ kind }) => <span className="wrapped">{KINDS[kind].cause}</span>,
          },
          ...SIDES.map(sideColumn),
          {
            heading: "Keep",
            cell: (conflict) =>
              conflict.settledBy.length === 0 ? (
                <span className="wrapped">{KINDS[conflict.kind].fix}</span>
              ) : (
                <SegmentedControl
                  label={`Keep: ${placeOf(conflict)}`}
                  options={{ TARGET: { name: sides.TARGET }, SOURCE: { name: sides.SOURCE } }}
                  offered={conflict.settledBy}
                  value={chosen.get(conflict.key) ?? resolution.prefer ?? undefined}
                  onChange={(side) => choose(side, [conflict])}
                />
              ),
          },
        ]}
      />
    </>
  );
}
