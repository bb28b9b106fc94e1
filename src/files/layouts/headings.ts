import { SERIES, type Series } from "../../game/situation.js";
import { type Cell, textOf } from "../sheets/sheet.js";

export type Role = "player" | "period" | "series" | Series;

export interface Meaning {
  readonly role: Role;
  /** Of two headings with one role, the lower rank wins. */
  readonly rank: number;
}

/** What an export and the messages call each role. */
export const HEADINGS: Readonly<Record<Role, string>> = {
  player: "player",
  period: "period",
  series: "series",
  demand: "demand",
  productionCost: "production_cost",
  holdingCost: "holding_cost",
  backlogCost: "backlog_cost",
};

const costs = (kinds: string): string => kinds.replace(/\w+/g, "$&cost costof$&");

// Each string is a rank. A bare "production" may be a quantity, so it yields to "production cost".
const SYNONYMS: Record<Role, string[]> = {
  player: ["player", "firm", "company", "plant", "factory", "site", "member", "name"],
  period: ["period timeperiod", "date", "day", "week", "month", "quarter", "year", "time"],
  series: ["series", "measure", "metric", "variable", "parameter"],
  demand: ["demand"],
  productionCost: [costs("production prod manufacturing"), "production"],
  holdingCost: [
    costs("holding inventory storage carrying inventoryholding inventorycarrying"),
    "holding",
  ],
  backlogCost: [
    costs("backlog backlogging backorder backordering shortage"),
    "backlog backlogging",
  ],
};

const MEANINGS = new Map<string, Meaning>(
  Object.entries(SYNONYMS).flatMap(([role, ranks]) =>
    ranks.flatMap((words, rank) =>
      words.split(" ").map((word) => [word, { role: role as Role, rank }] as const),
    ),
  ),
);

const LONGEST_HEADING = 100;
const BRACKETED = /[([{].*[)\]}]/gs;
const AFFIXES = /^unit|(?:(?:per)?units?|per(?:period|day|week|month)|name|id|number|no|qty)+$/g;

/** What a heading stands for, whatever its case, spacing, plural or unit in brackets. */
export function meaningOf(cell?: Cell): Meaning | undefined {
  const text = textOf(cell);
  if (text.length > LONGEST_HEADING) return undefined;
  const word = text
    .toLowerCase()
    .replace(BRACKETED, "")
    .replace(/[^\p{L}\d]/gu, "");
  const stem = word.replace(AFFIXES, "");
  return (
    MEANINGS.get(word) ??
    MEANINGS.get(stem) ??
    MEANINGS.get(stem.replace(/ies$/, "y").replace(/s$/, ""))
  );
}

export function seriesOf(cell?: Cell): Series | undefined {
  const role = meaningOf(cell)?.role;
  return SERIES.find((series) => series === role);
}
