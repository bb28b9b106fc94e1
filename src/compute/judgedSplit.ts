import { Refusal } from "../errors/refusal.js";
import { formatNumber, quote } from "../errors/wording.js";
import type { Allocation } from "../game/allocation.js";
import type { Game } from "../game/game.js";
import { RULES } from "../game/rules/rules.js";
import { statementOf } from "../game/statement.js";
import { Decimal } from "../numbers/decimal.js";
import type { JudgedSplit, Terms } from "../scenarios/agreements.js";
import type { Solver } from "./solver.js";

const NAMES_SHOWN = 5;

type Verdict = Pick<JudgedSplit, "isStable" | "warnings">;

/** A rule's statement and its verdict, for an agreement or an export. */
export async function judgedSplit(
  solver: Solver,
  game: Game,
  { rule, royaltyRate, decimals }: Pick<Terms, "rule" | "royaltyRate"> & { decimals?: number },
): Promise<JudgedSplit> {
  const allocation = await solver.allocation(
    game,
    rule,
    royaltyRate === null ? undefined : Decimal.from(royaltyRate),
  );
  const statement = await solver.solved(allocation.coalition, () =>
    statementOf(allocation, decimals),
  );
  const verdict = RULES[rule].isAlwaysStable
    ? { isStable: true, warnings: [] }
    : await judge(solver, allocation);
  return { ...verdict, statement };
}

async function judge(solver: Solver, allocation: Allocation): Promise<Verdict> {
  try {
    const { blockingMembers, overcharge } = await solver.stability(allocation);
    if (!blockingMembers) return { isStable: true, warnings: [] };
    const names = blockingMembers
      .slice(0, NAMES_SHOWN)
      .map((player) => quote(allocation.coalition.situation.players[player]));
    const more = blockingMembers.length - names.length;
    const group = names.join(", ") + (more > 0 ? ` and ${formatNumber(more)} more` : "");
    const warning = `This split is unstable: ${group} would pay ${overcharge} less without the others. The Owen point, the nucleolus and equal saving are always stable.`;
    return { isStable: false, warnings: [warning] };
  } catch (error) {
    if (!(error instanceof Refusal && ["TIME_LIMIT", "LIMIT_EXCEEDED"].includes(error.code))) {
      throw error;
    }
    return {
      isStable: null,
      warnings: [`This split may be unstable: the check could not be finished. ${error.message}`],
    };
  }
}
