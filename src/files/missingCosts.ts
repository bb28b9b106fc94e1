import { quote } from "../errors/wording.js";
import { SERIES_TABLE, snakeCase } from "../situation/series.js";
import type { PlayerDraft } from "./records/playerReader.js";
import { type Findings, listOf } from "./sheets/findings.js";
import { mapOption } from "./tables/headings.js";

const OPTIONS = [
  { cost: "holdingCost", capacity: "storageCapacity", what: "keeping stock" },
  { cost: "backlogCost", capacity: "backlogCapacity", what: "late delivery" },
] as const;

/** A player with no cost of holding or of backlog may not do it. But if the cost may be there under another name, asks. */
export function forbidWhatHasNoCost(players: readonly PlayerDraft[], findings: Findings): void {
  const isEmpty = (values: PlayerDraft["demand"] = []): boolean =>
    values.every((value) => value === null);
  for (const { cost, capacity, what } of OPTIONS) {
    const { label } = SERIES_TABLE[cost];
    const lacking = players.filter(
      (player) => player.demand.length > 1 && isEmpty(player[cost]) && isEmpty(player[capacity]),
    );
    if (lacking.length === 0) continue;
    const whose =
      lacking.length === players.length ? "" : ` for ${listOf(lacking.map(({ name }) => name))}`;
    const [suspect] = findings.unrecognised;
    if (suspect !== undefined && lacking.some((player) => !player[cost])) {
      findings.problems.invalid(
        `The file has no ${label}${whose}, and ${listOf(findings.unrecognised, 12)} ${findings.unrecognised.size > 1 ? "are" : "is"} not understood. ` +
          `If it is there, say so with ${mapOption(snakeCase(cost), suspect)}. If ${what} is not allowed, ` +
          `give ${quote(suspect)} the meaning ignore, or add a ${snakeCase(capacity)} of 0.`,
        ["columns"],
      );
    }
    findings.warn(
      `The file has no ${label}${whose}, so ${what} was taken as not allowed. To allow it, give its cost.`,
    );
    for (const player of lacking) player[capacity] = [0];
  }
}
