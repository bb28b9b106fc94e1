import { formatNumber, quote } from "../errors/wording.js";
import { costWarnings, type Earlier, leftOutWarnings } from "../situation/costWarnings.js";
import { type Situation, valueAt } from "../situation/situation.js";

/** What deserves a look after edits or a merge, and did not before. */
export function changeWarnings(situation: Situation, earlier: Earlier): string[] {
  return [...costWarnings(situation, earlier), ...sideEffects(situation, earlier)];
}

/** What a change does that the new situation alone does not show. */
export function sideEffects(situation: Situation, earlier: Earlier): string[] {
  return [...leftOutWarnings(situation, earlier), ...droppedStock(situation, earlier)];
}

/** Warns that a situation which came without labels replaces the earlier ones with 1, 2, 3. */
export function relabelled({ periods }: Situation, before: Situation): string[] {
  const isNumbered = (labels: readonly string[]): boolean =>
    labels.every((label, t) => label === String(t + 1));
  if (!isNumbered(periods) || isNumbered(before.periods)) return [];
  return [
    `The periods are now labelled 1, 2, 3 and so on; before, they began with ${quote(before.periods[0])}. To keep the labels, give periods.`,
  ];
}

function droppedStock(
  situation: Situation,
  { situation: before, players, periods }: Earlier,
): string[] {
  if (periods.includes(0)) return [];
  const receiptsBefore = (player: number, t: number): number =>
    players[player] < 0 || t < 0 ? 0 : valueAt(before, "receipts", players[player], t);
  const losers = [...situation.players.keys()].filter(
    (player) =>
      receiptsBefore(player, 0) > 0 &&
      valueAt(situation, "receipts", player, 0) === receiptsBefore(player, periods[0]),
  );
  if (losers.length === 0) return [];
  const [first] = losers;
  const others = losers.length > 1 ? `, and that of ${formatNumber(losers.length - 1)} more` : "";
  return [
    `Period ${quote(before.periods[0])} is gone, and with it the opening stock of ${quote(situation.players[first])} ` +
      `(${receiptsBefore(first, 0)})${others}. Give the stock on hand as receipts in period ${quote(situation.periods[0])}.`,
  ];
}
