import { type ReactNode, useState } from "react";
import { useGameQuery } from "../api/hooks";
import { CheckDocument } from "../generated/operations";
import { isBelow, magnitude, minus, round, sum, times } from "../numbers/arithmetic";
import { signedReadings } from "../numbers/readNumber";
import { Leavers } from "../overview/Stability";
import { useScenario } from "../scenarioPage/context";
import { Card } from "../ui/Card";
import { formatAlike, formatCost, formatExact, UNGROUPED } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { Menu } from "../ui/Menu";
import { Notice } from "../ui/Notice";
import { Table } from "../ui/Table";
import type { Proposal } from "./proposals";

interface OwnSplitProps {
  /** The splits that it can start from. */
  readonly starts: readonly Proposal[];
  /** In player order; null until the user starts one. */
  readonly amounts: string[] | null;
  readonly onChange: (amounts: string[] | null) => void;
}

export function OwnSplit({ starts, amounts, onChange }: OwnSplitProps): ReactNode {
  const { game, decimals } = useScenario();
  /** By firm: text that is still being typed, or is no amount. */
  const [typed, setTyped] = useState<Readonly<Partial<Record<number, string>>>>({});
  const nameOf = (firm: number): string => game.players[firm].name;

  const format = formatAlike(amounts ?? [], UNGROUPED);

  function start(from: readonly string[] | null): void {
    setTyped({});
    onChange(from && [...from]);
  }
  function finishTyping(firm: number): void {
    const values = signedReadings(typed[firm] ?? "");
    if (!amounts || values.length !== 1) return;
    setTyped({ ...typed, [firm]: undefined });
    onChange(amounts.with(firm, round(values[0], decimals)));
  }
  const isUnclear = (firm: number): boolean =>
    typed[firm] !== undefined && signedReadings(typed[firm]).length !== 1;
  const unclear = [...game.players.keys()].find(isUnclear);
  const isTyping = Object.values(typed).some((text) => text !== undefined);

  const actions = (
    <div className="row">
      {amounts && (
        <button className="quiet" onClick={() => start(null)}>
          Clear
        </button>
      )}
      <Menu
        label="Start from"
        groups={[starts.map(({ name, amounts }) => ({ name, onSelect: () => start(amounts) }))]}
      />
    </div>
  );
  return (
    <Card
      title="A split of your own"
      hint="Type what each firm would pay, and see whether any group would leave."
      actions={actions}
    >
      {amounts && (
        <div className="halves even">
          <div className="stack">
            <Table
              label="Your split"
              rows={[...game.players.keys()]}
              firmOf={nameOf}
              columns={[
                { heading: "Firm", cell: nameOf, total: "All firms" },
                {
                  heading: "Pays",
                  isNumeric: true,
                  total: formatCost(sum(amounts)),
                  cell(firm) {
                    const text = typed[firm] ?? format(amounts[firm]);
                    return (
                      <input
                        aria-label={`${nameOf(firm)} pays`}
                        aria-invalid={isUnclear(firm)}
                        autoComplete="off"
                        size={Math.max(text.length, 14)}
                        value={text}
                        onChange={({ target }) => setTyped({ ...typed, [firm]: target.value })}
                        onBlur={() => finishTyping(firm)}
                        onKeyDown={({ key }) => key === "Enter" && finishTyping(firm)}
                      />
                    );
                  },
                },
              ]}
            />
          </div>
          {unclear !== undefined ? (
            <Notice tone="info" title={`${nameOf(unclear)}:`}>
              Type an amount, with no mark between its thousands.
            </Notice>
          ) : isTyping ? (
            <Notice tone="info">Press Enter to check this split.</Notice>
          ) : (
            <Verdict amounts={amounts} />
          )}
        </div>
      )}
    </Card>
  );
}

function Verdict({ amounts }: { readonly amounts: readonly string[] }): ReactNode {
  const { versionKey, game, decimals } = useScenario();
  const shares = game.players.map(({ name }, firm) => ({ player: name, amount: amounts[firm] }));
  // A stable split that was rounded can overcharge a group by one unit of the last place for each member.
  const tolerance = times(String(shares.length), `1e-${decimals}`);
  const query = useGameQuery(CheckDocument, { ...versionKey, shares, tolerance });
  const cost = round(game.grandCoalition.cost, decimals);
  const gap = minus(sum(amounts), cost);
  return (
    <div className="stack compact">
      {gap !== "0" && (
        <Notice tone="warning" title="It does not add up.">
          The firms would pay {formatCost(magnitude(gap))} {isBelow(gap, "0") ? "less" : "more"}{" "}
          than the cost of {formatCost(cost)}.
        </Notice>
      )}
      <Loaded query={query}>
        {({ core: { check } }) => {
          const leavers = check?.blockingCoalition;
          // That all together are overcharged is only the gap again.
          if (leavers && leavers.players.length < shares.length) {
            return (
              <Notice tone="warning" title="Unstable.">
                <Leavers coalition={leavers} amounts={amounts} />
              </Notice>
            );
          }
          return (
            gap === "0" && (
              <Notice tone="good" title="Stable.">
                No group would gain more than {formatExact(tolerance)} by leaving, which rounding
                can explain.
              </Notice>
            )
          );
        }}
      </Loaded>
    </div>
  );
}
