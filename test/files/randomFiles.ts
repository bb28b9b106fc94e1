// Random situations, written in random shapes, orders and languages.

import { seededRandom } from "../../src/numbers/seededRandom.js";
import { workbook } from "./support.js";

export function dice(seed) {
  const random = seededRandom(seed);
  const int = (min, max) => min + Math.floor(random() * (max - min + 1));
  const shuffle = (items) =>
    items
      .map((item) => [random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return {
    int,
    shuffle,
    pick: (items) => items[int(0, items.length - 1)],
    chance: (odds) => random() < odds,
  };
}

const NAMES = [
  "Alder",
  "Birch",
  "Cedar",
  "Müller; Söhne",
  "Łódź",
  "東京",
  "Plant 7",
  "Plant 12",
  "Oak, Inc.",
  "NA",
  "North",
  "Elm",
];
const TRICKY_NAMES = [
  "Factory",
  "April",
  "May",
  "007",
  "101",
  "2025",
  "Total",
  "Storage",
  "Demand",
  "Site",
  "Q1",
  "Month",
];
const LOCALES = "en de fr es it nl pl pt sv fi cs hu tr ru el ja zh ko th he id uk".split(" ");
const TOTALS = [
  "Total",
  "Grand Total",
  "Gesamtergebnis",
  "Total général",
  "合計",
  "Jumla",
  "Iomlán",
  "Kopā",
  "Everything",
];
const HEADINGS = {
  player: ["player", "Plant", "Location", "Company name", "Werk", "Usine"],
  period: ["period", "Month", "Date", "Periode", "Cal. year / month"],
  series: ["series", "variable", "Key Figure", "Values", "name"],
  value: ["value", "Amount", "Wert", "x"],
  demand: ["demand", "Forecast", "Bedarf", "Sum of demand", "Demand (t)", "Somme de Demande"],
  productionCost: [
    "production_cost",
    "Unit cost",
    "Herstellkosten",
    "Coût de production",
    "Average of productionCost",
  ],
  holdingCost: [
    "holding_cost",
    "Storage cost (EUR)",
    "Lagerkosten",
    "Costo de almacenamiento",
    "holding.cost",
  ],
  backlogCost: ["backlog_cost", "Backorder cost", "Fehlmengenkosten", "Shortage penalty"],
  productionCapacity: ["production_capacity", "Capacity", "Max production", "Kapazität"],
  storageCapacity: ["storage_capacity", "Warehouse capacity", "Max stock"],
  backlogCapacity: ["backlog_capacity", "Max backlog"],
  purchaseCost: ["purchase_cost", "Purchase price", "Overtime cost"],
  receipts: ["receipts", "Scheduled receipts"],
};

const pad = (number, width = 2) => String(number).padStart(width, "0");
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Labels in time order, and whether they say enough to be sorted again. */
function periodsOf({ int, pick }) {
  const [start, locale] = [int(0, 11), pick(LOCALES)];
  const month = (t) => new Date(Date.UTC(2024, start + t, 1));
  const day = (days) => new Date(Date.UTC(2024, start, 10 + days));
  const local = (date, options) =>
    date.toLocaleDateString(locale, { ...options, calendar: "gregory", timeZone: "UTC" });
  const [year, number] = [(t) => month(t).getUTCFullYear(), (t) => month(t).getUTCMonth() + 1];
  const width = pick(["long", "short"]);
  const [most, label, isSortable = true] = pick([
    [14, (t) => month(t).toISOString().slice(0, 7)],
    [14, (t) => month(t).toISOString().slice(0, 10)],
    [14, (t) => `${pad(number(t), 3)}.${year(t)}`],
    [14, (t) => `${year(t)}${pad(number(t))}`],
    [14, (t) => `X${year(t)}.${pad(number(t))}`],
    [
      14,
      (t) =>
        `${month(t).toLocaleDateString("en", { month: "short", timeZone: "UTC" })}-${year(t) % 100}`,
    ],
    [14, (t) => local(month(t), { month: width, year: "numeric" })],
    [11, (t) => local(month(t), { month: width })],
    [11, (t) => local(month(t), { month: width })],
    [5, (t) => local(new Date(Date.UTC(2024, 0, t + 1)), { weekday: "long" })],
    [14, (t) => day(7 * t).toLocaleDateString("de", { timeZone: "UTC" })],
    [14, (t) => day(7 * t).toLocaleDateString("en-US", { timeZone: "UTC" })],
    [14, (t) => `KW ${((start + 44 + t) % 52) + 1}`],
    [14, (t) => `${2024 + Math.floor((start + 44 + t) / 52)}-W${pad(((start + 44 + t) % 52) + 1)}`],
    [8, (t) => `Q${((start + t) % 4) + 1} ${2024 + Math.floor((start + t) / 4)}`],
    [14, (t) => String(t + 1)],
    [14, (t) => `P${t + 1}`],
    [4, (t) => ["Sowing", "Harvest", "Rest", "Thaw"][t], false],
  ]);
  return { labels: Array.from({ length: int(3, most) }, (_, t) => label(t)), isSortable };
}

/** A situation, and all that a shape needs to write it. */
export function randomPlan(die, { hasTrickyNames = false } = {}) {
  const { int, pick, chance, shuffle } = die;
  const { labels, isSortable } = periodsOf(die);
  const names = shuffle(hasTrickyNames ? [...TRICKY_NAMES, "Alder", "Birch"] : NAMES).slice(
    0,
    int(2, 5),
  );
  const isConstant = chance(0.25);
  const cost = (min, max) =>
    isConstant
      ? Array(labels.length).fill(int(min, max) / 100)
      : labels.map(() => int(min, max) / 100);
  const limit = () =>
    isConstant
      ? Array(labels.length).fill(chance(0.3) ? null : int(0, 3000))
      : labels.map(() => (chance(0.3) ? null : int(0, 3000)));
  const makers = {
    demand: () => labels.map((_, t) => (t > 2 && chance(0.1) ? 0 : int(101, 2999))),
    productionCost: () => cost(900, 1500),
    holdingCost: () => cost(30, 120),
    backlogCost: () => cost(130, 300),
    ...(chance(0.3) && {
      purchaseCost: () => cost(1600, 2000),
      productionCapacity: limit,
      ...pick([{ storageCapacity: limit }, { backlogCapacity: limit }]),
      ...(!isConstant && { receipts: () => labels.map(() => int(0, 50)) }),
    }),
  };
  const series = Object.keys(makers);
  const players = names.map((name) => ({
    name,
    ...Object.fromEntries(series.map((one) => [one, makers[one]()])),
  }));

  const inTime = [...labels.keys()];
  // Numbers listed as 3, 4, 1, 2 are kept so, with a warning.
  const wraps = (order) => order.every((t, at) => t === (order[0] + at) % order.length);
  const orders = [
    inTime.toReversed(),
    ...[shuffle(inTime)].filter((order) => !wraps(order)),
    inTime.toSorted((a, b) => (labels[a] < labels[b] ? -1 : 1)),
  ];
  const insert = (list, item) =>
    list.toSpliced(pick([0, list.length, list.length, int(0, list.length)]), 0, item);
  const pool = (one, values) =>
    one === "demand" ? sum(values) : Math.round((100 * sum(values)) / values.length) / 100;
  const zero = pick([0, 0, "", "-"]);
  const empty = pick(["", "", "NA"]);

  const totals = shuffle(TOTALS);
  let firms = players;
  if (chance(0.35)) {
    const total = Object.fromEntries(
      series.slice(0, 4).map((one) => [
        one,
        labels.map((_, t) =>
          pool(
            one,
            players.map((player) => player[one][t]),
          ),
        ),
      ]),
    );
    firms = insert(firms, { name: totals[0], ...total });
  }
  let periods = (isSortable && chance(0.6) ? pick(orders) : inTime).map((t) => ({
    label: labels[t],
    t,
  }));
  if (chance(0.35)) periods = insert(periods, { label: totals[1] });
  return {
    input: { periods: labels, players },
    firms,
    periods,
    isConstant,
    series: chance(0.5) ? shuffle(series) : series,
    heading: Object.fromEntries(Object.entries(HEADINGS).map(([key, words]) => [key, pick(words)])),
    cell(firm, one, { t }) {
      if (!firm[one]) return empty;
      const value = t === undefined ? pool(one, firm[one]) : firm[one][t];
      return value === 0 && one === "demand" ? zero : (value ?? empty);
    },
  };
}

const cross = (first, ...others) =>
  others.length === 0
    ? first.map((item) => [item])
    : first.flatMap((item) => cross(...others).map((rest) => [item, ...rest]));

/** As a pivot table writes its outer labels. */
const sparse = (rows, isSparse) =>
  rows.map((row, at) => (isSparse && row[0] === rows[at - 1]?.[0] ? ["", ...row.slice(1)] : row));

const grid = ({ firms, periods, cell }, one, corner) => [
  [corner, ...periods.map(({ label }) => label)],
  ...firms.map((firm) => [firm.name, ...periods.map((period) => cell(firm, one, period))]),
];
const transposed = (rows) => rows[0].map((_, at) => rows.map((row) => row[at]));
const ownTable = ({ periods, series, heading, cell }, firm, corner) => [
  [corner, ...series.map((one) => heading[one])],
  ...periods.map((period) => [period.label, ...series.map((one) => cell(firm, one, period))]),
];

/** Each shape gives `table`, a header and rows of the same kind; or `rows`, for one sheet; or `sheets`. */
export const SHAPES = {
  long: ({ firms, periods, series, heading, cell }, { chance }) => ({
    table: [
      [heading.player, heading.period, ...series.map((one) => heading[one])],
      ...sparse(
        cross(firms, periods).map(([firm, period]) => [
          firm.name,
          period.label,
          ...series.map((one) => cell(firm, one, period)),
        ]),
        chance(0.3),
      ),
    ],
  }),
  wide: ({ firms, periods, series, heading, cell }, { chance }) => ({
    table: [
      [heading.player, heading.series, ...periods.map(({ label }) => label)],
      ...sparse(
        cross(firms, series).map(([firm, one]) => [
          firm.name,
          heading[one],
          ...periods.map((period) => cell(firm, one, period)),
        ]),
        chance(0.3),
      ),
    ],
  }),
  tidy: ({ firms, periods, series, heading, cell }) => ({
    table: [
      [heading.player, heading.period, heading.series, heading.value],
      ...cross(series, firms, periods).map(([one, firm, period]) => [
        firm.name,
        period.label,
        heading[one],
        cell(firm, one, period),
      ]),
    ],
  }),
  "periods as rows": ({ firms, periods, series, heading, cell }, { chance }) => ({
    rows: [
      [heading.period, heading.series, ...firms.map(({ name }) => name)],
      ...sparse(
        cross(periods, series).map(([period, one]) => [
          period.label,
          heading[one],
          ...firms.map((firm) => cell(firm, one, period)),
        ]),
        chance(0.3),
      ),
    ],
  }),
  "two-row header": ({ firms, periods, series, heading, cell }, { chance }) => {
    const isSeriesAbove = chance(0.6);
    const columns = isSeriesAbove
      ? cross(series, periods)
      : cross(periods, series).map((pair) => pair.toReversed());
    const levels = columns.map(([one, { label }]) =>
      isSeriesAbove ? [heading[one], label] : [label, heading[one]],
    );
    const [upper, lower] = transposed(sparse(levels, chance(0.5)));
    const isPandas = isSeriesAbove && chance(0.5);
    return {
      rows: [
        ["", ...upper],
        [isPandas ? heading.period : heading.player, ...lower],
        ...(isPandas ? [[heading.player]] : []),
        ...firms.map((firm) => [
          firm.name,
          ...columns.map(([one, period]) => cell(firm, one, period)),
        ]),
      ],
    };
  },
  "two-row header of players": ({ firms, periods, series, heading, cell }, { chance }) => {
    const columns = cross(series, firms);
    const [upper, lower] = transposed(
      sparse(
        columns.map(([one, { name }]) => [heading[one], name]),
        chance(0.5),
      ),
    );
    const header = chance(0.5)
      ? [[heading.player, ...lower], [heading.period]]
      : [[heading.period, ...lower]];
    return {
      rows: [
        ["", ...upper],
        ...header,
        ...periods.map((period) => [
          period.label,
          ...columns.map(([one, firm]) => cell(firm, one, period)),
        ]),
      ],
    };
  },
  "joined headings": ({ firms, periods, series, heading, cell }) => ({
    rows: [
      [
        heading.player,
        ...cross(series, periods).map(([one, { label }]) => `${heading[one]}_${label}`),
      ],
      ...firms.map((firm) => [
        firm.name,
        ...cross(series, periods).map(([one, period]) => cell(firm, one, period)),
      ]),
    ],
  }),
  "compact pivot": (plan, { pick }) => ({
    rows: [
      ownTable(
        plan,
        plan.firms[0],
        pick(["Row Labels", "Zeilenbeschriftungen", "Radetiketter"]),
      )[0],
      ...plan.firms.flatMap((firm) => [
        [firm.name, ...plan.series.map((one) => plan.cell(firm, one, {}))],
        ...ownTable(plan, firm).slice(1),
      ]),
    ],
  }),
  "compact pivot of series": (plan) => ({
    rows: [
      grid(plan, "demand", "Row Labels")[0],
      ...plan.firms.flatMap((firm) => [[firm.name], ...transposed(ownTable(plan, firm)).slice(1)]),
    ],
  }),
  "a sheet per series": (plan, { chance, pick }) => {
    const isTurned = chance(0.4);
    // Only the corner can tell that "P1" and "Harvest" are not players.
    const corners =
      isTurned && /^(?:P1|Sowing)$/.test(plan.input.periods[0]) ? [] : ["", "Row Labels"];
    const corner = pick([isTurned ? plan.heading.period : plan.heading.player, ...corners]);
    const tableOf = (one) =>
      isTurned ? transposed(grid(plan, one, corner)) : grid(plan, one, corner);
    return {
      sheets: Object.fromEntries(plan.series.map((one) => [plan.heading[one], tableOf(one)])),
    };
  },
  "a sheet per player": (plan, { chance }) => {
    const isTurned = chance(0.5);
    const tableOf = (firm) =>
      isTurned
        ? transposed(ownTable(plan, firm, plan.heading.series))
        : ownTable(plan, firm, plan.heading.period);
    return { sheets: new Map(plan.firms.map((firm) => [firm.name, tableOf(firm)])) };
  },
  "a block per series": (plan) => ({
    rows: plan.series.flatMap((one) => [
      [plan.heading[one]],
      ...grid(plan, one, plan.heading.player),
      [],
    ]),
  }),
  "a block per player": (plan) => ({
    rows: plan.firms.flatMap((firm) => [
      [`Plant: ${firm.name}`],
      ...ownTable(plan, firm, plan.heading.period),
      [],
    ]),
  }),
  "costs given once": (plan, { pick }) => {
    if (!plan.isConstant) return SHAPES.long(plan, { chance: () => false });
    const { firms, series, heading, cell } = plan;
    const others = series.filter((one) => one !== "demand");
    const costs = [
      [heading.player, ...others.map((one) => heading[one])],
      ...firms.map((firm) => [firm.name, ...others.map((one) => cell(firm, one, { t: 0 }))]),
    ];
    const demand = grid(plan, "demand", heading.player);
    return pick([
      { sheets: { Costs: costs, [heading.demand]: demand } },
      { rows: [[heading.demand], ...demand, [], ...costs] },
      { rows: [...costs, [], [heading.demand], ...demand] },
      { rows: demand.map((row, at) => [...row, "", ...costs[at]]) },
      { rows: costs.map((row, at) => [...row, ...demand[at].slice(1)]) },
    ]);
  },
};

/** Adds columns that are no part of the situation. */
export function withStrays([header, ...rows], { pick, int, shuffle }) {
  const strays = shuffle([
    ["Year", () => 2025],
    ["Item no", () => 4711],
    ["Notes", () => pick(["", "checked", "see mail"])],
    ["Currency", () => "EUR"],
    ["Buyer", () => "Kim"],
    ["Lead time", () => 2],
  ]);
  return strays.slice(0, int(0, 2)).reduce(
    (table, [heading, value]) => {
      const at = pick([0, 2, table[0].length]);
      return table.map((row, index) => row.toSpliced(at, 0, index === 0 ? heading : value()));
    },
    [header, ...rows],
  );
}

/** The bytes of a shape, as a workbook, as CSV in some country's style, or as JSON records. */
export function save({ table, rows = table, sheets }, { pick, chance }) {
  if (sheets) return workbook(sheets);
  const format = pick([
    "csv",
    "csv",
    "xlsx",
    table &&
    new Set(table[0]).size === table[0].length &&
    !table[0].some((heading) => /^\d+$/.test(heading))
      ? "json"
      : "csv",
  ]);
  if (format === "json") {
    const records = table
      .slice(1)
      .map((row) =>
        Object.fromEntries(
          table[0].map((heading, at) => [heading, row[at] === "" ? null : row[at]]),
        ),
      );
    return JSON.stringify(records);
  }
  const all = chance(0.3) ? [["Supply review, draft 2"], [], ...rows] : rows;
  if (format === "xlsx") return workbook({ Sheet1: all });
  const [delimiter, mark] = pick([
    [",", "."],
    [";", ","],
    ["\t", "."],
    ["|", ","],
  ]);
  const width = Math.max(...all.map(({ length }) => length));
  const write = (cell = "") =>
    typeof cell === "number"
      ? String(cell).replace(".", mark)
      : cell.includes(delimiter)
        ? `"${cell}"`
        : cell;
  return all
    .map((row) => Array.from({ length: width }, (_, at) => write(row[at])).join(delimiter))
    .join("\r\n");
}
