import { type Fractions, gcd } from "./fractions.js";

/** The sum of each coefficient times its unknown equals the constant. */
export interface Equation {
  /** The coefficients that are not 0, by unknown. */
  readonly terms: Map<number, bigint>;
  constant: bigint;
}

/**
 * Solves sparse linear equations in whole numbers, by Gaussian elimination. An unknown that they
 * leave open is 0. Null if they contradict each other. It uses up the equations that it is given.
 */
export function solveExactly(equations: Equation[], unknownCount: number): Fractions | null {
  const pivots: { unknown: number; equation: Equation }[] = [];
  while (equations.length > 0) {
    // Taking the shortest first keeps the others short.
    const equation = equations.reduce((a, b) => (b.terms.size < a.terms.size ? b : a));
    equations.splice(equations.indexOf(equation), 1);
    const [unknown] = equation.terms.keys();
    if (unknown === undefined) {
      if (equation.constant !== 0n) return null;
      continue;
    }
    for (const other of equations) eliminate(unknown, equation, other);
    pivots.push({ unknown, equation });
  }

  let numerators = Array<bigint>(unknownCount).fill(0n);
  let denominator = 1n;
  for (const { unknown, equation } of pivots.reverse()) {
    let rest = equation.constant * denominator;
    for (const [other, coefficient] of equation.terms) rest -= coefficient * numerators[other];
    const coefficient = equation.terms.get(unknown) as bigint;
    const scale = (coefficient < 0n ? -coefficient : coefficient) / gcd([coefficient, rest]);
    if (scale > 1n) numerators = numerators.map((numerator) => numerator * scale);
    denominator *= scale;
    numerators[unknown] = (rest * scale) / coefficient;
  }
  return { numerators, denominator };
}

function eliminate(unknown: number, pivot: Equation, target: Equation): void {
  const { terms } = target;
  const coefficient = terms.get(unknown);
  if (coefficient === undefined) return;
  const pivotCoefficient = pivot.terms.get(unknown) as bigint;
  const scale = coefficient % pivotCoefficient === 0n ? 1n : pivotCoefficient;
  const factor = (coefficient * scale) / pivotCoefficient;

  if (scale !== 1n) for (const [other, entry] of terms) terms.set(other, entry * scale);
  for (const [other, entry] of pivot.terms) {
    const difference = (terms.get(other) ?? 0n) - factor * entry;
    if (difference === 0n) terms.delete(other);
    else terms.set(other, difference);
  }
  target.constant = target.constant * scale - factor * pivot.constant;
  if (scale === 1n) return;

  const divisor = gcd([...terms.values(), target.constant]);
  if (divisor <= 1n) return;
  for (const [other, entry] of terms) terms.set(other, entry / divisor);
  target.constant /= divisor;
}
