/**
 * "This coalition's slack is at least the level": `sign * surcharges(players) + level <= limit`.
 * Surcharges add up to 0, so a large coalition is written shorter as minus the players it lacks.
 */
export interface Constraint {
  readonly players: readonly number[];
  readonly sign: 1 | -1;
  /** The coalition's cost above its members' Owen amounts, in scaled money. */
  readonly limit: number;
}

export function constraintOf(isMember: Uint8Array, limit: number): Constraint {
  const members: number[] = [];
  const others: number[] = [];
  isMember.forEach((flag, player) => (flag ? members : others).push(player));
  return members.length < others.length
    ? { players: members, sign: 1, limit }
    : { players: others, sign: -1, limit };
}

export function isSameCoalition(a: Constraint, b: Constraint): boolean {
  return (
    a.sign === b.sign &&
    a.players.length === b.players.length &&
    a.players.every((player, index) => player === b.players[index])
  );
}
