// Every rule from its definition, in exact fractions, on a list of all coalitions. It shares no code
// with the solver. A coalition is a bit mask, and money is counted in units of 1e-12.

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

export class Fraction {
  constructor(top, bottom = 1n) {
    const divisor = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
    [this.top, this.bottom] = [top / divisor, bottom / divisor];
  }
  plus(other) {
    return new Fraction(
      this.top * other.bottom + other.top * this.bottom,
      this.bottom * other.bottom,
    );
  }
  minus(other) {
    return this.plus(other.times(-1n));
  }
  times(top, bottom = 1n) {
    return new Fraction(this.top * top, this.bottom * bottom);
  }
  toMoney() {
    return Number((this.top * 10n ** 20n) / this.bottom) / 1e32;
  }
}

export const ZERO = new Fraction(0n);
export const exactly = (decimal) =>
  new Fraction(decimal.units * 10n ** 12n, 10n ** BigInt(decimal.places));
export const total = (fractions) => fractions.reduce((sum, term) => sum.plus(term), ZERO);

const least = (values) => values.reduce((a, b) => (b < a ? b : a));
const playersOf = (costs) => [...Array(Math.log2(costs.length)).keys()];
export const membersOf = (mask, values) => values.filter((_, player) => (mask >> player) & 1);

/** Per period, the cheapest of all routes. Values are given in full, as whole millionths. */
function pricesOf(firms) {
  const cheapest = (series, t) => least(firms.map((firm) => firm[series][t]));
  const periods = [...firms[0].demand.keys()];
  const route = (from, to) =>
    periods
      .slice(Math.min(from, to), Math.max(from, to))
      .reduce(
        (sum, t) => sum + cheapest(from < to ? "holdingCost" : "backlogCost", t),
        cheapest("productionCost", from),
      );
  return periods.map((to) => least(periods.map((from) => route(from, to))));
}

const bill = (firm, prices) => prices.reduce((sum, price, t) => sum + price * firm.demand[t], 0n);

export function costsOf(firms) {
  return Array.from({ length: 2 ** firms.length }, (_, mask) => {
    const members = membersOf(mask, firms);
    const prices = mask && pricesOf(members);
    return members.reduce((sum, firm) => sum + bill(firm, prices), 0n);
  });
}

export function royalty(firms, rate) {
  const prices = pricesOf(firms);
  const amounts = firms.map((firm) => new Fraction(bill(firm, prices)));
  prices.forEach((price, t) => {
    const rise = (player) => pricesOf(firms.toSpliced(player, 1))[t] - price;
    const essentials = [...firms.keys()].filter(
      (player) =>
        firms.toSpliced(player, 1).some((firm) => firm.demand[t] > 0n) && rise(player) > 0n,
    );
    for (const essential of essentials) {
      firms.forEach((firm, payer) => {
        const fee = rate.times(rise(essential) * firm.demand[t], BigInt(essentials.length));
        amounts[payer] = amounts[payer].plus(fee);
        amounts[essential] = amounts[essential].minus(fee);
      });
    }
  });
  return amounts;
}

export function proportional(costs) {
  const alone = playersOf(costs).map((player) => costs[1 << player]);
  const sum = alone.reduce((a, b) => a + b) || 1n;
  return alone.map((cost) => new Fraction(cost * costs.at(-1), sum));
}

export function shapley(costs) {
  const players = playersOf(costs);
  const factorial = (k) => (k < 2 ? 1n : BigInt(k) * factorial(k - 1));
  return players.map((player) =>
    total(
      costs.flatMap((cost, mask) => {
        if ((mask >> player) & 1) return [];
        const before = membersOf(mask, players).length;
        const orders = factorial(before) * factorial(players.length - before - 1);
        return new Fraction(
          orders * (costs[mask | (1 << player)] - cost),
          factorial(players.length),
        );
      }),
    ),
  );
}

/** Rows say: the members' amounts, plus `weight` times a level, are at most `limit`. */
const coalitionRows = (costs, weight) =>
  costs.slice(1, -1).map((cost, index) => ({ mask: index + 1, weight, limit: new Fraction(cost) }));

export function coreRanges(costs) {
  const rows = coalitionRows(costs, 0n);
  return playersOf(costs).map((player) => ({
    min: maximise(costs, rows, (column) => -BigInt(column === player)).value.times(-1n),
    max: maximise(costs, rows, (column) => BigInt(column === player)).value,
  }));
}

export function nucleolus(costs) {
  return onlyPoint(costs, raiseInTurn(costs, [], coalitionRows(costs, 1n)));
}

export function equalSaving(costs) {
  const savings = playersOf(costs).map((player) => {
    const cost = costs[1 << player];
    return { mask: 1 << player, weight: cost || 1n, limit: new Fraction(cost) };
  });
  const [paying, free] = [true, false].map((pays) =>
    savings.filter(({ limit }) => limit.top > 0n === pays),
  );
  return onlyPoint(
    costs,
    raiseInTurn(costs, raiseInTurn(costs, coalitionRows(costs, 0n), paying), free),
  );
}

/** Raises the level; the rows that hold it down keep what they have, and the others go on. */
function raiseInTurn(costs, settled, open) {
  if (open.length === 0) return settled;
  const levelColumn = playersOf(costs).length;
  const { value, binding } = maximise(costs, [...settled, ...open], (column) =>
    BigInt(column === levelColumn),
  );
  const stuck = open.filter((row) => binding.includes(row));
  const kept = stuck.map(({ mask, weight, limit }) => ({
    mask,
    weight: 0n,
    limit: limit.minus(value.times(weight)),
  }));
  return raiseInTurn(
    costs,
    [...settled, ...kept],
    open.filter((row) => !stuck.includes(row)),
  );
}

function onlyPoint(costs, rows) {
  return playersOf(costs).map(
    (player) => maximise(costs, rows, (column) => BigInt(column === player)).value,
  );
}

/** The simplex method on the dual program, with Bland's rule, in whole numbers over one divisor. */
function maximise(costs, rows, gainOf) {
  const size = playersOf(costs).length + 1;
  const everyone = { mask: costs.length - 1, weight: 0n, limit: new Fraction(costs.at(-1)) };
  const all = [...rows, everyone, { ...everyone, sign: -1n }];
  const scale = all.reduce(
    (common, { limit }) => (common * limit.bottom) / gcd(common, limit.bottom),
    1n,
  );

  const tableau = Array.from({ length: size }, (_, column) => {
    const entries = all.map(({ mask, weight, sign = 1n }) =>
      column === size - 1 ? weight : sign * BigInt((mask >> column) & 1),
    );
    return [...entries, gainOf(column)].map((entry) => (gainOf(column) < 0n ? -entry : entry));
  });
  // The start is artificial, and dearer than any real row.
  const dear = scale * 10n ** 120n;
  const limits = [
    ...all.map(({ limit, sign = 1n }) => (sign * limit.top * scale) / limit.bottom),
    0n,
  ];
  tableau.push(
    limits.map((limit, j) => tableau.reduce((rest, line) => rest - dear * line[j], limit)),
  );
  const basis = Array.from({ length: size }, (_, line) => line - size);

  for (let divisor = 1n; ;) {
    const entering = tableau[size].findIndex((cost, j) => j < all.length && cost < 0n);
    if (entering < 0) {
      const binding = basis.filter((_, line) => tableau[line].at(-1) > 0n).map((j) => all[j]);
      if (binding.includes(undefined)) throw new Error("The program has no optimum.");
      return { value: new Fraction(-tableau[size].at(-1), divisor * scale), binding };
    }
    const [leaving] = [...basis.keys()]
      .filter((line) => tableau[line][entering] > 0n)
      .sort(
        (a, b) =>
          Number(
            tableau[a].at(-1) * tableau[b][entering] - tableau[b].at(-1) * tableau[a][entering],
          ) || basis[a] - basis[b],
      );
    const pivot = tableau[leaving];
    tableau.forEach((line, index) => {
      if (line === pivot) return;
      tableau[index] = line.map(
        (entry, j) => (entry * pivot[entering] - line[entering] * pivot[j]) / divisor,
      );
    });
    [divisor, basis[leaving]] = [pivot[entering], entering];
  }
}
