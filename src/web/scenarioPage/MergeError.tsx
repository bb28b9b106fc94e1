import type { ReactNode } from "react";
import { hasCode } from "../api/ApiError";
import type { ConflictFragment, MergeConflictKind, MergeSide } from "../generated/operations";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatCount } from "../ui/format";
import { Notice } from "../ui/Notice";
import { numberColumn, Table } from "../ui/Table";
import { useScenario } from "./context";

const KINDS: Readonly<Record<MergeConflictKind, string>> = {
  VALUE: "Changed by both",
  REMOVAL: "Removed by one, changed by the other",
  RENAME: "The names differ",
  PERIOD_ORDER: "The order of periods is unclear",
  MISSING_VALUES: "Neither gave these values",
};

interface MergeErrorProps {
  readonly error: Error | null;
  /** What to call the two sides. */
  readonly sides: Readonly<Record<MergeSide, string>>;
  readonly onPrefer: (side: MergeSide) => void;
}

/** Why a merge failed. If that is a conflict, the user picks the side that wins. */
export function MergeError({ error, sides, onPrefer }: MergeErrorProps): ReactNode {
  const { allSeries } = useScenario();
  if (!hasCode(error, "MERGE_CONFLICT")) return <ErrorNotice error={error} />;
  const { conflicts } = error;
  const placeOf = ({ player, period, series }: ConflictFragment): string =>
    [player, period, series && allSeries[series].name].filter(Boolean).join(" · ");
  const canSettle = conflicts.every(({ kind }) => kind !== "MISSING_VALUES");
  const choices = (["TARGET", "SOURCE"] as const).map((side) => (
    <button key={side} type="button" onClick={() => onPrefer(side)}>
      Keep {sides[side].toLowerCase()}
    </button>
  ));
  return (
    <>
      <Notice
        tone="warning"
        title={`${formatCount(conflicts.length, "conflict")}.`}
        actions={canSettle && choices}
      >
        {canSettle
          ? "Nothing is saved yet. Choose which side wins here; all other changes of both are kept."
          : "One side added a firm and the other a period. Give the missing values on one side, and merge again."}
      </Notice>
      <Table
        label="Conflicts"
        rows={conflicts}
        columns={[
          { heading: "Where", cell: placeOf },
          numberColumn(sides.TARGET, conflicts, (conflict) => conflict.target),
          numberColumn(sides.SOURCE, conflicts, (conflict) => conflict.source),
          { heading: "Conflict", cell: ({ kind }) => KINDS[kind] },
        ]}
      />
    </>
  );
}
