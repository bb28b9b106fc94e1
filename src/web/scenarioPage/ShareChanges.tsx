import type { ReactNode } from "react";
import type { ShareChangeFragment } from "../generated/operations";
import { descending, magnitude, minus, sum } from "../numbers/arithmetic";
import { formatAlike, formatCost, placesFor, round } from "../ui/format";
import { numberColumn, Table } from "../ui/Table";

/** How the joint cost and each firm's share move, with the largest move first. */
export function ShareChanges({
  changes,
}: {
  readonly changes: readonly ShareChangeFragment[];
}): ReactNode {
  const totalOf = (side: "before" | "after"): string =>
    sum(changes.map((change) => change[side] ?? "0"));
  const [totalBefore, totalAfter] = [totalOf("before"), totalOf("after")];

  const places = placesFor(totalAfter);
  const moves = changes.map(({ player, ...amounts }) => {
    const [before, after] = [amounts.before, amounts.after].map(
      (amount) => amount && round(amount, places),
    );
    return { player, before, after, change: minus(after ?? "0", before ?? "0") };
  });
  const rows = descending(moves, ({ change }) => magnitude(change));
  const amounts = rows.flatMap(({ before, after }) => [before ?? "0", after ?? "0"]);
  const format = formatAlike(amounts);

  return (
    <>
      <p className="lead">{describeTotals(totalBefore, totalAfter)}</p>
      <Table
        label="Changes in shares"
        rows={rows}
        firmOf={(row) => row.player}
        columns={[
          { heading: "Firm", cell: (row) => row.player },
          numberColumn("Share before", rows, (row) => row.before, format),
          numberColumn("Share after", rows, (row) => row.after, format),
          numberColumn(
            "Change",
            rows,
            (row) => row.change,
            formatAlike(amounts, { signDisplay: "exceptZero" }),
          ),
        ]}
      />
    </>
  );
}

function describeTotals(before: string, after: string): string {
  const change = minus(after, before);
  if (change === "0") return `The cost together stays at ${formatCost(after)}.`;
  const verb = change.startsWith("-") ? "falls" : "rises";
  return `The cost together ${verb} by ${formatCost(magnitude(change))}, from ${formatCost(before)} to ${formatCost(after)}.`;
}
