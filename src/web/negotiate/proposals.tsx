import type { ReactNode } from "react";
import { Symbols } from "recharts";

/** A split that is on the table: a rule's, or the user's own. */
export interface Proposal {
  readonly name: string;
  /** Picks its mark. */
  readonly style: number;
  /** In player order. */
  readonly amounts: readonly string[];
}

// Shapes differ as well as colours, for colour-blind readers.
const STYLES = [
  ["circle", "main"],
  ["square", "blue"],
  ["triangle", "amber"],
  ["diamond", "violet"],
  ["cross", "rose"],
  ["wye", "neutral"],
  ["star", "ink"],
] as const;

type MarkProps = Readonly<{ proposal: Proposal; x: number | string; y: number | string }>;

/** Goes inside an `svg`. */
export function Mark({ proposal, x, y }: MarkProps): ReactNode {
  const [type, color] = STYLES[proposal.style % STYLES.length];
  return (
    <svg x={x} y={y} overflow="visible">
      <title>{proposal.name}</title>
      <Symbols
        type={type}
        cx={0}
        cy={0}
        size={100}
        fill={`var(--chart-${color})`}
        stroke="var(--surface)"
      />
    </svg>
  );
}

export function Legend({ proposals }: { readonly proposals: readonly Proposal[] }): ReactNode {
  return (
    <ul className="legend">
      <li>
        <span className="swatch" /> Stable splits
      </li>
      {proposals.map((proposal) => (
        <li key={proposal.name}>
          <svg aria-hidden width={16} height={16}>
            <Mark proposal={proposal} x={8} y={8} />
          </svg>
          {proposal.name}
        </li>
      ))}
    </ul>
  );
}
