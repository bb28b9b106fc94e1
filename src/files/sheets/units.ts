export type Dimension = "currency" | "quantity" | "time" | "scale";

export interface Unit {
  readonly dimension: Dimension;
  readonly name: string;
}

const ALSO_WORDS = /^(?:all|bob|cup|gel|mad|mop|pen|sos|top|try)$/;
const SIGNS: Partial<Record<string, string>> = { eur: "€ euro euros", usd: "$ dollars", gbp: "£" };

/** Each string has the spellings of one unit, as `wordsOf` gives them. */
const SPELLINGS: Readonly<Record<Dimension, readonly string[]>> = {
  currency: Intl.supportedValuesOf("currency")
    .map((code) => code.toLowerCase())
    .filter((code) => !ALSO_WORDS.test(code))
    .map((code) => `${code} ${SIGNS[code] ?? code}`),
  quantity: [
    "t mt ton tons tonne tonnes tonnen",
    "kt",
    "kg kgs kilo kilos",
    "g",
    "lb lbs",
    "l litre litres liter liters",
    "hl",
    "kwh",
    "mwh",
    "gwh",
    "pc pcs piece pieces ea stk stuck",
    "case cases",
    "pallet pallets",
  ],
  time: [
    "day daily tag jour",
    "week wk weekly woche semaine",
    "month mo monthly monat mois mes",
    "quarter quarterly",
    "year yr yearly annual annum pa jahr an ano",
  ],
  // Whatever plainly is not an amount of goods or of money as it stands.
  scale: [
    "% percent pct 000 1000 k thousand thousands million millions mio cent cents ct keur teur kusd h hr hrs hour hours",
  ],
};

export const UNITS: ReadonlyMap<string, Unit> = new Map(
  Object.entries(SPELLINGS).flatMap(([dimension, units]) =>
    units.flatMap((spellings) => {
      const words = spellings.split(" ");
      const unit = { dimension: dimension as Dimension, name: words[0] };
      return words.map((word) => [word, unit] as const);
    }),
  ),
);
