import type { ReactNode } from "react";
import { found } from "../api/ApiError";
import { useGame } from "../api/queries";
import { CoalitionDocument, SharesDocument } from "../generated/operations";
import { magnitude, minus, sum } from "../numbers/arithmetic";
import { formatAlike, formatCost } from "../numbers/format";
import { useScenario } from "../scenario/context";
import { Figures } from "../scenario/Figures";
import { LoadedByRule } from "../scenario/LoadedByRule";
import { RuleSwitch } from "../scenario/RuleSwitch";
import { Card } from "../ui/Card";
import { Loaded } from "../ui/Loaded";
import { type Column, numbers, Table } from "../ui/Table";

interface Amount {
  readonly player: { readonly name: string };
  readonly amount: string;
}

interface GroupProps {
  readonly players: string[];
  readonly decimals: number;
}

export function Group({ players, decimals }: GroupProps): ReactNode {
  const { at, rule } = useScenario();
  const group = useGame(CoalitionDocument, { ...at, players, decimals });
  const everyone = useGame(SharesDocument, { ...at, rule, decimals });
  return (
    <Card
      title="This group without the rest"
      hint="Each member pays for its demand at the group’s own unit prices."
      link={group.link}
    >
      <Loaded query={group}>
        {({ coalition }) => (
          <>
            <Figures pooled={found(coalition)} />
            <div className="row">
              <h3>Against the split with everyone</h3>
              <RuleSwitch />
            </div>
            <LoadedByRule query={everyone} advice="Compute it on the Overview first.">
              {({ allocation }) => (
                <Comparison
                  here={found(coalition?.pmasEntry.shares)}
                  withEveryone={found(allocation?.shares)}
                />
              )}
            </LoadedByRule>
          </>
        )}
      </Loaded>
    </Card>
  );
}

function Comparison({
  here,
  withEveryone,
}: Readonly<Record<"here" | "withEveryone", readonly Amount[]>>): ReactNode {
  const joint = new Map(withEveryone.map(({ player, amount }) => [player.name, amount]));
  const jointOf = ({ player }: Amount): string => found(joint.get(player.name));
  const extraOf = (row: Amount): string => minus(row.amount, jointOf(row));
  const amounts = here.flatMap((row) => [row.amount, jointOf(row)]);

  function column(
    heading: string,
    valueOf: (row: Amount) => string,
    format = formatAlike(amounts),
  ): Column<Amount> {
    return {
      ...numbers(heading, here, valueOf, format),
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
