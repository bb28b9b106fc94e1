/** All that the application knows about one list of numbers that a player has. */
export interface SeriesDefinition {
  /** Its name in messages. */
  readonly label: string;
  readonly description: string;
  /** Costs share one number of decimal places, and quantities another. */
  readonly unit: "money" | "quantity";
  /** What a list of one value stands for, if that short form is allowed. */
  readonly singleValue?: "every period" | "first period";
  /** Whether it concerns the step into the next period, so that its last value may be left out. */
  readonly isBetweenPeriods: boolean;
  /** An optional series has this value wherever none is given. Only a default may be infinite. */
  readonly default?: { readonly value: number; readonly meaning: string };
}

const NO_LIMIT = { value: Infinity, meaning: "no limit" };

const DEFINITIONS = {
  demand: {
    label: "demand",
    description: "Units needed in the period.",
    unit: "quantity",
    isBetweenPeriods: false,
  },
  productionCost: {
    label: "production cost",
    description: "The cost of making one unit in the period.",
    unit: "money",
    singleValue: "every period",
    isBetweenPeriods: false,
  },
  holdingCost: {
    label: "holding cost",
    description: "The cost of keeping one unit in stock into the next period.",
    unit: "money",
    singleValue: "every period",
    isBetweenPeriods: true,
  },
  backlogCost: {
    label: "backlog cost",
    description: "The cost of owing one unit into the next period.",
    unit: "money",
    singleValue: "every period",
    isBetweenPeriods: true,
  },
  productionCapacity: {
    label: "production capacity",
    description: "The most that can be made in the period; 0 for a firm with no plant.",
    unit: "quantity",
    singleValue: "every period",
    isBetweenPeriods: false,
    default: NO_LIMIT,
  },
  storageCapacity: {
    label: "storage capacity",
    description: "The most that can be kept in stock into the next period.",
    unit: "quantity",
    singleValue: "every period",
    isBetweenPeriods: true,
    default: NO_LIMIT,
  },
  backlogCapacity: {
    label: "backlog capacity",
    description: "The most that can be owed into the next period; 0 for no late delivery.",
    unit: "quantity",
    singleValue: "every period",
    isBetweenPeriods: true,
    default: NO_LIMIT,
  },
  purchaseCost: {
    label: "purchase cost",
    description:
      "The price of getting any amount another way: from a supplier, in overtime, or as a lost sale.",
    unit: "money",
    singleValue: "every period",
    isBetweenPeriods: false,
    default: { value: Infinity, meaning: "cannot buy" },
  },
  receipts: {
    label: "receipts",
    description:
      "Units that arrive in the period, already paid for. The first period's are the opening stock.",
    unit: "quantity",
    singleValue: "first period",
    isBetweenPeriods: false,
    default: { value: 0, meaning: "none" },
  },
} satisfies Record<string, SeriesDefinition>;

export type Series = keyof typeof DEFINITIONS;

/** Drives validation, storage, files, edits, diffs, merges, the schema and the workbench's grid. */
export const SERIES_TABLE: Readonly<Record<Series, SeriesDefinition>> = DEFINITIONS;

export const SERIES = Object.keys(SERIES_TABLE) as readonly Series[];

export type OptionalSeries = {
  [Key in Series]: (typeof DEFINITIONS)[Key] extends { default: object } ? Key : never;
}[Series];

export type RequiredSeries = Exclude<Series, OptionalSeries>;

/** A value for each required series, and for those optional ones that are in use. */
export type BySeries<T> = Record<RequiredSeries, T> & Partial<Record<OptionalSeries, T>>;

export const REQUIRED_SERIES = SERIES.filter(
  (series) => !SERIES_TABLE[series].default,
) as readonly RequiredSeries[];

/** The capacity that each cost goes with. Where that is 0, the cost is never charged, and may be left out. */
export const CAPACITY_OF: Readonly<Partial<Record<Series, OptionalSeries>>> = {
  productionCost: "productionCapacity",
  holdingCost: "storageCapacity",
  backlogCost: "backlogCapacity",
};

/** The required series, and the optional ones that any of these situations or players has. */
export function seriesIn(...holders: readonly Partial<Record<Series, unknown>>[]): Series[] {
  return SERIES.filter(
    (series) => !SERIES_TABLE[series].default || holders.some((holder) => holder[series] != null),
  );
}

/** `list` must have the required series. */
export function perSeries<Key extends Series, T>(
  list: readonly Key[],
  make: (series: Key) => T,
): BySeries<T> {
  return Object.fromEntries(list.map((series) => [series, make(series)])) as BySeries<T>;
}

/** All the lists of money, or of quantities, that these players have. */
export function rowsInUnit(
  unit: SeriesDefinition["unit"],
  players: readonly BySeries<Float64Array>[],
): Float64Array[] {
  const alike = SERIES.filter((series) => SERIES_TABLE[series].unit === unit);
  return players.flatMap((player) => alike.flatMap((series) => player[series] ?? []));
}

/** The values of an optional series that is not given. */
export function defaultValues(series: Series, length: number): Float64Array {
  return new Float64Array(length).fill(SERIES_TABLE[series].default?.value ?? 0);
}

export function isAllDefault(series: Series, values: Float64Array): boolean {
  const usual = SERIES_TABLE[series].default?.value;
  return usual !== undefined && values.every((value) => value === usual);
}

/** As in `holding_cost`: its column in the database, and its heading in an export. */
export function snakeCase(series: string): string {
  return series.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

/** What to write for a required value, and for a cost, how to say that the firm cannot do it at all. */
export function howToGive(series: Series): string {
  const capacity = CAPACITY_OF[series];
  if (!capacity) return "Give a number.";
  return `Give the real cost, or if the firm cannot do this, a ${SERIES_TABLE[capacity].label} of 0.`;
}
