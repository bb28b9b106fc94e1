/** All that the application knows about one list of numbers that a player has. */
export interface SeriesDefinition {
  /** Its name in messages. */
  readonly label: string;
  readonly description: string;
  /** Costs share one number of decimal places, and quantities another. */
  readonly unit: "money" | "quantity";
  /** Whether a list of one value may stand for every period. */
  readonly canBeConstant: boolean;
  /** Whether it concerns the step into the next period, so that its last value may be left out. */
  readonly isBetweenPeriods: boolean;
  /** What files call it, without spaces. A heading in an earlier group wins over a later one. */
  readonly headings: readonly string[];
}

const costOf = (words: string): string => words.replace(/\w+/g, "$&cost costof$&");

const DEFINITIONS = {
  demand: {
    label: "demand",
    description: "Units needed in the period.",
    unit: "quantity",
    canBeConstant: false,
    isBetweenPeriods: false,
    headings: ["demand"],
  },
  productionCost: {
    label: "production cost",
    description: "The cost of making one unit in the period.",
    unit: "money",
    canBeConstant: true,
    isBetweenPeriods: false,
    headings: [costOf("production prod manufacturing"), "production"],
  },
  holdingCost: {
    label: "holding cost",
    description: "The cost of keeping one unit in stock into the next period.",
    unit: "money",
    canBeConstant: true,
    isBetweenPeriods: true,
    headings: [
      costOf("holding inventory storage carrying inventoryholding inventorycarrying"),
      "holding",
    ],
  },
  backlogCost: {
    label: "backlog cost",
    description: "The cost of owing one unit into the next period.",
    unit: "money",
    canBeConstant: true,
    isBetweenPeriods: true,
    headings: [
      costOf("backlog backlogging backorder backordering shortage"),
      "backlog backlogging",
    ],
  },
} satisfies Record<string, SeriesDefinition>;

export type Series = keyof typeof DEFINITIONS;

/** Drives validation, storage, files, edits, diffs, merges, the schema and the workbench's grid. */
export const SERIES_TABLE: Readonly<Record<Series, SeriesDefinition>> = DEFINITIONS;

export const SERIES = Object.keys(SERIES_TABLE) as readonly Series[];

export function perSeries<T>(make: (series: Series) => T): Record<Series, T> {
  return Object.fromEntries(SERIES.map((series) => [series, make(series)])) as Record<Series, T>;
}

/** As in `holding_cost`: its column in the database, and its heading in an export. */
export function snakeCase(series: Series): string {
  return series.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}
