import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { AllocationRule } from "../generated/operations";
import { ratio, round } from "../numbers/arithmetic";
import { Stability, useVerdict } from "../overview/Stability";
import type { Share } from "../overview/withSavings";
import { useScenario } from "../scenarioPage/context";
import { RoyaltyRate } from "../scenarioPage/RulePicker";
import { SlowResult } from "../scenarioPage/SlowResult";
import { formatAlike, formatWith } from "../ui/format";
import { SegmentedControl } from "../ui/SegmentedControl";
import { type Column, Table } from "../ui/Table";

const MEASURES = {
  amount: { name: "Share" },
  saving: { name: "Saving" },
  percent: { name: "Saving in %" },
};

const formatAlignedPercent = formatWith({ style: "percent", minimumFractionDigits: 1 });

interface RuleResult {
  readonly rule: AllocationRule;
  readonly query: UseQueryResult;
  /** Undefined until the query has answered. */
  readonly shares?: readonly Share[];
}

export function RuleComparison({
  results,
}: {
  readonly results: readonly RuleResult[];
}): ReactNode {
  const { game, rules, decimals } = useScenario();
  const [measure, setMeasure] = useState<keyof typeof MEASURES>("amount");
  const alone = results
    .find(({ shares }) => shares)
    ?.shares?.map(({ player }) => round(player.standaloneCost, decimals));
  const format = formatAlike([
    ...(alone ?? []),
    ...results.flatMap(({ shares = [] }) =>
      shares.flatMap(({ amount, saving }) => [amount, saving]),
    ),
  ]);

  function show(share: Share): string {
    if (measure !== "percent") return format(share[measure]);
    const { standaloneCost } = share.player;
    return standaloneCost === "0"
      ? "–"
      : formatAlignedPercent(String(ratio(share.saving, standaloneCost)));
  }
  const columnOf = ({ rule, shares }: RuleResult): Column<number> => ({
    heading: rules[rule].name,
    isNumeric: true,
    cell: (firm) => (shares ? show(shares[firm]) : "…"),
    total: shares ? <ShortVerdict rule={rule} /> : "…",
  });
  const nameOf = (firm: number): string => game.players[firm].name;

  return (
    <div className="stack compact">
      <div className="row">
        <SegmentedControl label="Show" options={MEASURES} value={measure} onChange={setMeasure} />
        {results.some(({ rule }) => rules[rule].takesRoyaltyRate) && <RoyaltyRate />}
      </div>
      <Table
        label="Rules"
        rows={[...game.players.keys()]}
        firmOf={nameOf}
        columns={[
          { heading: "Firm", cell: nameOf, total: "Verdict" },
          {
            heading: "Cost alone",
            isNumeric: true,
            cell: (firm) => (alone ? format(alone[firm]) : "…"),
          },
          ...results.map(columnOf),
        ]}
      />
      {results.map(({ rule, query, shares = [] }) => (
        <SlowResult
          key={rule}
          name={rules[rule].name}
          kind={rules[rule].analysisKind}
          query={query}
        >
          {() => (
            <Stability rule={rule} amounts={shares.map((share) => share.amount)} isOneOfMany />
          )}
        </SlowResult>
      ))}
      {game.unavailableRules.map(({ rule, reason }) => (
        <p key={rule} className="facts">
          {reason}
        </p>
      ))}
    </div>
  );
}

function ShortVerdict({ rule }: { readonly rule: AllocationRule }): ReactNode {
  const { leavers, error } = useVerdict(rule);
  if (leavers === undefined) return error ? "Unknown" : "…";
  return leavers ? <span className="bad">Unstable</span> : <span className="good">Stable</span>;
}
