import { Refusal } from "../errors/refusal.js";
import { formatNumber } from "../errors/wording.js";

export const LIMITS = {
  maxPlayers: 10_000,
  maxPeriods: 10_000,
  maxPlayerPeriods: 1_000_000,
} as const;

/** Refuses a situation that is too large. Call it before allocating anything of that size. */
export function checkSize(playerCount: number, periodCount: number): void {
  const sizes: [size: number, limit: number, unit: string, fix: string][] = [
    [playerCount, LIMITS.maxPlayers, "players", "Group small players together."],
    [periodCount, LIMITS.maxPeriods, "periods", "Use longer periods."],
    [
      playerCount * periodCount,
      LIMITS.maxPlayerPeriods,
      "player-periods",
      "Use fewer players or longer periods.",
    ],
  ];
  for (const [size, limit, unit, fix] of sizes) {
    if (size <= limit) continue;
    const [has, most] = [size, limit].map(formatNumber);
    throw Refusal.of(
      "LIMIT_EXCEEDED",
      `The situation has ${has} ${unit}; the limit is ${most}. ${fix}`,
    );
  }
}
