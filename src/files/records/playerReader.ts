import { quote } from "../../errors/wording.js";
import { Decimal } from "../../numbers/decimal.js";
import { describeValue } from "../../situation/readPlayer.js";
import { CAPACITY_OF, SERIES, type Series, SERIES_TABLE } from "../../situation/series.js";
import type { Findings } from "../sheets/findings.js";
import { describePlace } from "../sheets/places.js";
import type { NumberReader } from "../sheets/numberReader.js";
import { type Cell, cellAt, type CellRef, isBlank, isDash, textOf } from "../sheets/sheet.js";
import { isMoney, labelOfMeasure } from "../tables/headings.js";
import type { Measure } from "../tables/vocabulary.js";
import { spellingAdvice } from "./labelIndex.js";
import { EVERY, type Records } from "./records.js";

export type Value = string | number | null;

/** A player as the validator takes it. A series that the file does not give at all is absent. */
export type PlayerDraft = { name: string; demand: Value[] } & Partial<Record<Series, Value[]>>;

const UNLIMITED = /^(?:\+?inf(?:inity|inite)?|∞|unlimited|no limit)$/i;
/** What is left of 0 after a subtraction in floating point. */
const NOISE = 5e-7;

const isGiven = (place?: CellRef): boolean => place !== undefined && !isBlank(cellAt(place));

/** Reads each player's values from the records, and decides what an empty cell means. */
export class PlayerReader {
  constructor(
    private readonly records: Records,
    /** In time order. */
    private readonly periods: readonly number[],
    private readonly numbers: NumberReader,
    private readonly findings: Findings,
  ) {}

  read(player: number): PlayerDraft {
    const draft: PlayerDraft = { name: this.records.players[player].text, demand: [] };
    const { measures } = this.records;
    for (const series of SERIES.filter((one) => one === "demand" || measures.includes(one))) {
      const values = this.plainValues(series, player) ?? this.checkedValues(series, player);
      if (values) draft[series] = values;
    }
    if (measures.includes("openingStock")) this.addOpeningStock(draft, player);
    return draft;
  }

  /** The quick way, for a series that has an ordinary number in every period. */
  private plainValues(series: Series, player: number): number[] | undefined {
    const values: number[] = [];
    for (const cell of this.records.cellsOf(series, player, this.periods)) {
      const value = this.numbers.peek(cell);
      if (typeof value !== "number" || value < 0) return undefined;
      values.push(value);
    }
    return values;
  }

  private checkedValues(series: Series, player: number): Value[] | undefined {
    const { records, findings } = this;
    const label = records.players[player];
    const { places, isOnce } = this.placesOf(series, player);
    if (!places.some(Boolean)) {
      if (series !== "demand") return undefined;
      const advice = spellingAdvice(label, records.players);
      findings.reject(label.place, `${quote(label.text)} has no demand. Add it, or ${advice}`);
      return places.map(() => 0);
    }
    if (isOnce) {
      findings.note(
        "Took a value that is given once to hold in every period, for the",
        labelOfMeasure(series),
      );
    } else if (
      SERIES_TABLE[series].default?.value === Infinity &&
      this.isOnlyFirst(places) &&
      !this.isIdleElsewhere(series, player, places)
    ) {
      findings.note(
        "Took a value for its own period only, as the others are empty",
        `the ${labelOfMeasure(series)} of ${quote(label.text)}`,
        "If it holds in every period, repeat it.",
      );
    }
    return places.map((place, t) => this.valueAt(series, player, t, place));
  }

  /** The cell that holds each period's value: the player's own, or one that is given once. */
  placesOf(measure: Measure, player: number): { places: (CellRef | undefined)[]; isOnce: boolean } {
    const { records, periods } = this;
    const own = periods.map((period) => records.placeOf(measure, player, period));
    if (measure === "demand") return { places: own, isOnce: false };
    const holdsThroughout = measure !== "receipts" && measure !== "openingStock";
    const spread = (place?: CellRef): (CellRef | undefined)[] =>
      own.map((_, t) => (t === 0 || holdsThroughout ? place : undefined));

    if (own.some(isGiven)) {
      // An empty capacity is no limit, unless the player's costs show that the file gives values once.
      const mayBeOnce =
        holdsThroughout &&
        this.isOnlyFirst(own) &&
        (measure in CAPACITY_OF || this.placesOf("productionCost", player).isOnce);
      // Where the other periods' rows are missing altogether, the file was cut short.
      const hasRow = (place: CellRef | undefined, t: number): boolean =>
        place !== undefined || records.sourceOf("demand", player, periods[t]) !== undefined;
      const isOnce = mayBeOnce && own.every(hasRow) && !this.isIdleElsewhere(measure, player, own);
      return { places: isOnce ? spread(own.find(isGiven)) : own, isOnce };
    }
    const shared = periods.map((period) => records.placeOf(measure, EVERY, period));
    const [once, onceForAll] = [player, EVERY].map((whose) =>
      records.placeOf(measure, whose, EVERY),
    );
    if (isGiven(once)) {
      return { places: spread(once), isOnce: holdsThroughout && periods.length > 1 };
    }
    if (shared.some(isGiven) || isGiven(onceForAll)) {
      this.findings.note(
        "Took a value that names no player to hold for each, for the",
        labelOfMeasure(measure),
      );
      return { places: shared.some(isGiven) ? shared : spread(onceForAll), isOnce: false };
    }
    return { places: once ? spread(once) : own, isOnce: false };
  }

  /** Whether there is one value, in the first period or the first that the file lists. */
  private isOnlyFirst(places: readonly (CellRef | undefined)[]): boolean {
    const first = places.findIndex(isGiven);
    const isFirst = first === 0 || (this.periods[first] === 0 && places.length > 2);
    return places.length > 1 && isFirst && places.findLastIndex(isGiven) === first;
  }

  /** Whether a cost's empty cells are all where it is never charged. */
  private isIdleElsewhere(
    measure: Measure,
    player: number,
    places: readonly (CellRef | undefined)[],
  ): boolean {
    const capacity = CAPACITY_OF[measure as Series];
    return places.every((place, t) => {
      const isLast = t === places.length - 1 && SERIES_TABLE[measure as Series].isBetweenPeriods;
      const limit =
        capacity && this.numbers.peek(this.records.cellOf(capacity, player, this.periods[t]));
      return isGiven(place) || isLast || (limit !== undefined && Number(limit) === 0);
    });
  }

  private valueAt(series: Series, player: number, t: number, place?: CellRef): Value {
    const { records, findings } = this;
    const [name, label] = [records.players[player].text, records.periods[this.periods[t]].text];
    const cell = place ? cellAt(place) : "";

    if (!place || isBlank(cell)) {
      if (series === "demand" && !isDash(cell)) {
        findings.note("Took an empty or missing demand for 0", `${quote(name)} in ${quote(label)}`);
      }
      if (place && isDash(cell) && Object.values<Series>(CAPACITY_OF).includes(series)) {
        findings.reject(
          place,
          `${describeValue(series, name, label)} is ${quote(textOf(cell))}, which may mean none or no limit. Give 0, or leave it empty.`,
        );
      }
      return series === "demand" ? 0 : null;
    }
    if (UNLIMITED.test(textOf(cell))) return "Infinity";
    // A cost that is merged over several periods holds in each. A quantity may be their sum.
    const shown: Cell = typeof cell === "object" && isMoney(series) ? (cell.origin ?? cell) : cell;
    // What was reported stands in as something harmless, so that the validator can still check the rest.
    const value =
      this.numbers.read(shown, place, () => describeValue(series, name, label)) ??
      (SERIES_TABLE[series].default ? null : 0);
    if (!(Number(value) < 0 && Number(value) > -NOISE)) return value;
    findings.note(
      "Took a tiny negative number for 0",
      `${describePlace(place)} (${quote(textOf(cell))})`,
    );
    return 0;
  }

  /** A file may repeat the opening stock in every row, or carry a balance forward. Only the first period's counts. */
  private addOpeningStock(draft: PlayerDraft, player: number): void {
    const { places } = this.placesOf("openingStock", player);
    const first = this.isOnlyFirst(places) ? places.find(isGiven) : places[0];
    if (isGiven(first)) {
      const advice = places.some((place) => place !== first && isGiven(place))
        ? "Only the first period's counts: give later deliveries as receipts."
        : "";
      this.findings.note(
        "Took the opening stock as receipts in the first period, already paid for, of",
        quote(draft.name),
        advice,
      );
    }
    const stock = this.valueAt("receipts", player, 0, first);
    const receipts = (draft.receipts ??= this.periods.map(() => null));
    const terms = [stock, receipts[0]].filter((term) => term !== null);
    const exact = terms.flatMap((term) => Decimal.parse(term) ?? []);
    // The validator reports a term that is no quantity.
    const faulty = terms.find((term) => !(Number(term) >= 0 && Number(term) < Infinity));
    receipts[0] = faulty ?? Decimal.sum(exact).toString();
  }
}
