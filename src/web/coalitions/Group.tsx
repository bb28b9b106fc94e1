import type { ReactNode } from "react";
import { orNotFound } from "../api/ApiError";
import { useGameQuery } from "../api/hooks";
import { type AmountFragment, CoalitionDocument, SharesDocument } from "../generated/operations";
import { magnitude, minus, sum } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { CostTotals } from "../scenarioPage/CostTotals";
import { RulePicker } from "../scenarioPage/RulePicker";
import { SlowResult } from "../scenarioPage/SlowResult";
import { Card } from "../ui/Card";
import { formatAlike, formatCost } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { type Column, numberColumn, Table } from "../ui/Table";

export function Group({ players }: { readonly players: string[] }): ReactNode {
  const { versionKey, splitKey, game, rule, rules, decimals } = useScenario();
  const group = useGameQuery(CoalitionDocument, { ...versionKey, players, decimals });
  const everyone = useGameQuery(SharesDocument, splitKey(rule));
  return (
    <Card
      title="This group without the rest"
      hint={`Each member pays for its demand at the group’s own unit prices${game.hasScarcity ? ", less its credits" : ""}.`}
      source={group.source}
    >
      <Loaded query={group}>
        {({ coalition }) => (
          <>
            <CostTotals pooled={orNotFound(coalition)} />
            <div className="row">
              <h3>Against the split with everyone</h3>
              <RulePicker />
            </div>
            <SlowResult name={rules[rule].name} kind={rules[rule].analysisKind} query={everyone}>
              {({ allocation }) => (
                <Comparison
                  here={orNotFound(coalition?.pmasEntry.shares)}
                  withEveryone={orNotFound(allocation?.shares)}
                />
              )}
            </SlowResult>
          </>
        )}
      </Loaded>
    </Card>
  );
}

function Comparison({
  here,
  withEveryone,
}: Readonly<Record<"here" | "withEveryone", readonly AmountFragment[]>>): ReactNode {
  const joint = new Map(withEveryone.map(({ player, amount }) => [player.name, amount]));
  const jointOf = ({ player }: AmountFragment): string => orNotFound(joint.get(player.name));
  const extraOf = (row: AmountFragment): string => minus(row.amount, jointOf(row));
  const amounts = here.flatMap((row) => [row.amount, jointOf(row)]);

  function column(
    heading: string,
    valueOf: (row: AmountFragment) => string,
    format = formatAlike(amounts),
  ): Column<AmountFragment> {
    return {
      ...numberColumn(heading, here, valueOf, format),
      total: format(sum(here.map(valueOf))),
    };
  }

  return (
    <>
      <p className="lead">{verdict(sum(here.map(extraOf)))}</p>
      <Table
        label="Members"
        rows={here}
        firmOf={(row) => row.player.name}
        columns={[
          { heading: "Firm", cell: (row) => row.player.name, total: "The group" },
          column("In this group", (row) => row.amount),
          column("With everyone", jointOf),
          column("Difference", extraOf, formatAlike(amounts, { signDisplay: "exceptZero" })),
        ]}
      />
    </>
  );
}

function verdict(extra: string): string {
  if (extra === "0") return "This group pays the same on its own as with everyone.";
  const direction = extra.startsWith("-") ? "less" : "more";
  return `On its own, this group would pay ${formatCost(magnitude(extra))} ${direction} than with everyone.`;
}
