import type { ReactNode } from "react";
import type { RangeFragment } from "../generated/operations";
import { minus, ratio, round, sum } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { coreCorners } from "./coreCorners";
import { Mark, type Proposal } from "./proposals";

const CORNERS = [
  [160, 12],
  [12, 268],
  [308, 268],
];

/** From each firm's fraction of the saving to a point in the drawing. */
const pointOf = (fractions: readonly number[]): number[] =>
  [0, 1].map((axis) =>
    fractions.reduce((total, fraction, firm) => total + fraction * CORNERS[firm][axis], 0),
  );

interface CoreTriangleProps {
  readonly ranges: readonly RangeFragment[];
  readonly proposals: readonly Proposal[];
}

/** Every way in which three firms can share their saving, with the stable ones shaded. */
export function CoreTriangle({ ranges, proposals }: CoreTriangleProps): ReactNode {
  const { game, decimals } = useScenario();
  const { cost, savings } = game.grandCoalition;
  const fractionsOf = (amounts: readonly string[]): number[] =>
    ranges.map(({ player }, firm) => ratio(minus(player.standaloneCost, amounts[firm]), savings));
  const core = coreCorners(
    fractionsOf(ranges.map(({ max }) => max)),
    fractionsOf(ranges.map(({ min }) => min)),
  );
  const [top, left, right] = ranges.map(({ player }) => player.name);

  return (
    <figure className="triangle">
      <strong>{top}</strong>
      <svg
        viewBox="0 0 320 280"
        role="img"
        aria-label="The stable splits, within the triangle of all splits"
      >
        <polygon className="frame" points={CORNERS.join(" ")} />
        <polygon className="core" points={core.map(pointOf).join(" ")} />
        {proposals
          .filter(({ amounts }) => sum(amounts) === round(cost, decimals))
          .map((proposal) => {
            const [x, y] = pointOf(fractionsOf(proposal.amounts));
            return <Mark key={proposal.name} proposal={proposal} x={x} y={y} />;
          })}
      </svg>
      <div>
        <strong>{left}</strong>
        <strong>{right}</strong>
      </div>
      <figcaption className="facts">
        At its own corner, a firm gets the whole saving. On the far side, it gets none.
      </figcaption>
    </figure>
  );
}
