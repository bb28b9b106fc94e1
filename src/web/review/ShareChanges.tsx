import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { hasCode, orNotFound } from "../api/ApiError";
import type { ShareChangesFragment } from "../generated/operations";
import { descending, magnitude, minus, sum } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { RulePicker } from "../scenarioPage/RulePicker";
import { formatAlike, formatCost } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { numberColumn, Table } from "../ui/Table";

interface ShareChangesProps {
  readonly query: UseQueryResult<{ readonly diff: ShareChangesFragment | null }>;
  /** What the user can do if the rule is too slow for one request. */
  readonly advice: string;
}

/** How the joint cost and each firm's share move under a rule of the user's choice. */
export function ShareChanges({ query, advice }: ShareChangesProps): ReactNode {
  const { rule, rules } = useScenario();
  return (
    <>
      <RulePicker />
      {hasCode(query.error, "TIME_LIMIT") ? (
        <Notice tone="info" title={`The ${rules[rule].name} split takes too long here.`}>
          {advice}
        </Notice>
      ) : (
        // There is no diff if a version was saved meanwhile that the change conflicts with.
        <Loaded query={query}>
          {({ diff }) => diff && <Moves changes={orNotFound(diff.shareChanges)} />}
        </Loaded>
      )}
    </>
  );
}

/** The largest move comes first. */
function Moves({
  changes,
}: {
  readonly changes: NonNullable<ShareChangesFragment["shareChanges"]>;
}): ReactNode {
  const totalOf = (side: "before" | "after"): string =>
    sum(changes.map((change) => change[side] ?? "0"));
  const moves = changes.map((row) => ({
    ...row,
    change: minus(row.after ?? "0", row.before ?? "0"),
  }));
  const rows = descending(moves, ({ change }) => magnitude(change));
  const amounts = rows.flatMap(({ before, after }) => [before ?? "0", after ?? "0"]);
  const format = formatAlike(amounts);

  return (
    <>
      <p className="lead">{describeTotals(totalOf("before"), totalOf("after"))}</p>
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
