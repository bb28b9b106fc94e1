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
    "t mt ton tons tonne tonnes tonnen т 吨 トン",
    "kt",
    "kg kgs kilo kilos кг 公斤",
    "g",
    "lb lbs",
    "l litre litres liter liters",
    "hl",
    "gal gallon gallons",
    "bbl barrel barrels",
    "kwh",
    "mwh",
    "gwh",
    "pc pcs piece pieces ea stk stuck шт",
    "case cases box boxes carton cartons",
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
    "% percent pct cent cents ct h hr hrs hour hours",
    "100 000 1000 k thousand thousands tsd mil milliers тыс keur teur kusd lakh 千円 万元 万吨",
    "million millions mio mn mln млн bn",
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
