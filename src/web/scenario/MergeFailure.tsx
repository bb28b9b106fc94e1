import type { ReactNode } from "react";
import { hasCode } from "../api/ApiError";
import type { ConflictFragment, MergeConflictKind, MergeSide } from "../generated/operations";
import { formatCount } from "../numbers/format";
import { Failure } from "../ui/Failure";
import { Notice } from "../ui/Notice";
import { numbers, Table } from "../ui/Table";
import { SERIES } from "./series";

const KINDS: Readonly<Record<MergeConflictKind, string>> = {
  VALUE: "Changed by both",
  REMOVAL: "Removed by one, changed by the other",
  PERIOD_ORDER: "The order of periods is unclear",
  MISSING_VALUES: "Neither gave these values",
};

interface MergeFailureProps {
  readonly error: Error | null;
  /** What to call the two sides. */
  readonly sides: Readonly<Record<MergeSide, string>>;
  readonly onPrefer: (side: MergeSide) => void;
}

/** Why a merge failed. If that is a conflict, the user picks the side that wins. */
export function MergeFailure({ error, sides, onPrefer }: MergeFailureProps): ReactNode {
  if (!hasCode(error, "MERGE_CONFLICT")) return <Failure error={error} />;
  const { conflicts } = error;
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
          numbers(sides.TARGET, conflicts, (conflict) => conflict.target),
          numbers(sides.SOURCE, conflicts, (conflict) => conflict.source),
          { heading: "Conflict", cell: ({ kind }) => KINDS[kind] },
        ]}
      />
    </>
  );
}

const placeOf = ({ player, period, series }: ConflictFragment): string =>
  [player, period, series && SERIES[series].name].filter(Boolean).join(" · ");
