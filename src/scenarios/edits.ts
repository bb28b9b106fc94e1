import { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lazyByKey } from "../helpers/lazy.js";
import { readName } from "../helpers/names.js";
import { readDecimal } from "../numbers/readDecimal.js";
import { checkSize } from "../situation/limits.js";
import { NameIndex } from "../situation/nameIndex.js";
import { deriveSituation, type ParsedSituation } from "../situation/parseSituation.js";
import {
  describeValue,
  type PlayerInput,
  type PlayerValues,
  readPlayer,
} from "../situation/readPlayer.js";
import {
  defaultValues,
  perSeries,
  rowsInUnit,
  type Series,
  SERIES_TABLE,
  type SeriesDefinition,
  seriesIn,
} from "../situation/series.js";
import { type Situation, valuesOf } from "../situation/situation.js";
import {
  decimalOf,
  placesBeside,
  type ValueOrigin,
  ValueReader,
} from "../situation/valueReader.js";
import { changeWarnings } from "./changeWarnings.js";
import type { Rename } from "./diff.js";
import type { Match } from "./match.js";
import { positionsOf } from "./nameLists.js";
import { applyRenames, type Column, type PeriodEdits, reshapePeriods } from "./reshape.js";

export interface ScaleEdit {
  readonly series: Series;
  readonly factor: string | number;
  readonly players?: readonly string[] | null;
  readonly periods?: readonly string[] | null;
}

export interface CellEdit {
  readonly player: string;
  readonly period: string;
  readonly series: Series;
  readonly value: string | number;
}

export interface Edits extends PeriodEdits {
  readonly renamePlayers?: readonly Rename[] | null;
  readonly removePlayers?: readonly string[] | null;
  readonly putPlayers?: readonly PlayerInput[] | null;
  readonly scale?: readonly ScaleEdit[] | null;
  readonly set?: readonly CellEdit[] | null;
}

export interface EditedSituation extends ParsedSituation {
  readonly match: Match;
}

const FACTOR = { what: "The factor", min: "0", max: "1e18", places: 20 };

/**
 * Renames, adds and removes periods, then removes, puts, scales and sets, in that order. Problems
 * have fields relative to `edits`.
 */
export function applyEdits(situation: Situation, edits: Edits): EditedSituation {
  const draft = new Draft(situation, edits);
  draft.remove(edits.removePlayers ?? []);
  draft.put(edits.putPlayers ?? []);
  edits.scale?.forEach((edit, index) => draft.scale(edit, ["scale", index]));
  edits.set?.forEach((edit, index) => draft.set(edit, ["set", index]));
  return draft.finish();
}

/** At most how many values the edits copy or multiply. */
export function countScaledValues(
  { players, periods }: Situation,
  { scale, putPlayers, addPeriods }: Edits,
): number {
  const everyone = players.length + (putPlayers?.length ?? 0);
  const added = addPeriods?.length ?? 0;
  return (scale ?? []).reduce(
    (sum, edit) =>
      sum + (edit.players?.length ?? everyone) * (edit.periods?.length ?? periods.length + added),
    everyone * added,
  );
}

/** A situation's values while they are being edited. */
class Draft {
  private readonly problems = new Problems();
  private readonly reader = new ValueReader(this.problems);
  /** The situation's own players, under their new names. */
  private readonly renamed: readonly string[];
  private readonly columns: readonly Column[];
  private readonly periods: readonly string[];
  private readonly periodIndex: NameIndex;
  private players: PlayerValues[];
  private playerIndex: NameIndex;

  constructor(
    private readonly situation: Situation,
    edits: Edits,
  ) {
    const { problems } = this;
    this.renamed = applyRenames(
      "player",
      situation.players,
      edits.renamePlayers ?? [],
      ["renamePlayers"],
      problems,
    );
    this.columns = reshapePeriods(situation.periods, edits, problems);
    // The other edits go by the new names, so their problems would only follow from these.
    problems.throwIfAny();
    checkSize(this.renamed.length, this.columns.length);

    this.periods = this.columns.map(({ label }) => label);
    this.periodIndex = new NameIndex("period", this.periods);
    this.players = this.renamed.map((name, player) => ({
      name,
      ...perSeries(seriesIn(situation), (series) => this.startingValues(series, player)),
    }));
    this.playerIndex = new NameIndex("player", this.renamed);
  }

  remove(names: readonly string[]): void {
    const removed = new Set(this.playerIndex.select(names, ["removePlayers"], this.problems));
    this.players = this.players.filter((_, player) => !removed.has(player));
  }

  put(inputs: readonly PlayerInput[]): void {
    const { problems } = this;
    const byName = new Map(this.players.map((player) => [player.name, player]));
    const seen = new Set<string>();
    inputs.forEach((input, index) => {
      const field = ["putPlayers", index];
      const nameField = [...field, "name"];
      const name = readName(input.name, `The name of put player ${index + 1}`, nameField, problems);
      if (seen.has(name)) {
        problems.invalid(`${quote(name)} is put twice. Give each player once.`, nameField);
      }
      seen.add(name);
      byName.set(name, readPlayer({ ...input, name }, this.periods, field, this.reader, problems));
      checkSize(byName.size, this.periods.length);
    });
    this.players = [...byName.values()];
    this.playerIndex = new NameIndex("player", [...byName.keys()]);
  }

  scale(edit: ScaleEdit, field: Path): void {
    const { problems } = this;
    const factorField = [...field, "factor"];
    const factor = readDecimal(edit.factor, FACTOR, factorField, problems);
    const players = edit.players
      ? this.playerIndex.select(edit.players, [...field, "players"], problems)
      : this.players.keys();
    const periods = edit.periods
      ? this.periodIndex.select(edit.periods, [...field, "periods"], problems)
      : [...this.periods.keys()];
    const { series } = edit;
    const rows = [...players].map((player) => this.players[player]);

    // Values of one unit share their decimal places, so products keep those that the largest has room for.
    const largest = this.largest(SERIES_TABLE[series].unit);
    for (const row of rows) {
      const values = this.valuesOf(row, series);
      largest.value = Math.max(
        largest.value,
        largestFinite(periods.map((t) => values[t])) * factor.toNumber(),
      );
    }
    const places = placesBeside(largest.value);

    for (const row of rows) {
      const values = this.valuesOf(row, series);
      for (const t of periods) {
        // No limit stays no limit, whatever the factor.
        if (values[t] === Infinity) continue;
        const origin = this.originOf(row, series, t, factorField);
        values[t] = this.reader.readRounding(decimalOf(values[t]).times(factor), places, origin);
      }
    }
  }

  set(edit: CellEdit, field: Path): void {
    const player = this.playerIndex.require(edit.player, [...field, "player"], this.problems);
    const t = this.periodIndex.require(edit.period, [...field, "period"], this.problems);
    if (player === undefined || t === undefined) return;
    const row = this.players[player];
    this.valuesOf(row, edit.series)[t] = this.reader.read(
      edit.series,
      edit.value,
      this.originOf(row, edit.series, t, [...field, "value"]),
    );
  }

  finish(): EditedSituation {
    this.problems.throwIfAny();
    const situation = deriveSituation(this.periods, this.players);
    const match = {
      players: positionsOf(situation.players, this.renamed),
      periods: Int32Array.from(this.columns, ({ source, isCopy }) => (isCopy ? -1 : source)),
    };
    const warnings = changeWarnings(situation, { situation: this.situation, ...match });
    return { situation, match, warnings: [...this.reader.warnings, ...warnings] };
  }

  private startingValues(series: Series, player: number): Float64Array {
    const old = valuesOf(this.situation, series, player);
    const values = new Float64Array(this.columns.length);
    for (let t = 0; t < values.length; t++) {
      const { source, isCopy } = this.columns[t];
      // A delivery arrives once.
      if (!isCopy || series !== "receipts") values[t] = old[source];
    }
    return values;
  }

  private valuesOf(player: PlayerValues, series: Series): Float64Array {
    return (player[series] ??= defaultValues(series, this.periods.length));
  }

  private originOf(
    { name }: PlayerValues,
    series: Series,
    t: number,
    field: Path,
  ): () => ValueOrigin {
    return () => ({ label: describeValue(series, name, this.periods[t]), field });
  }

  /** The largest amount of money, or quantity, so far. */
  private readonly largest = lazyByKey((unit: SeriesDefinition["unit"]) => {
    return { value: largestFinite(rowsInUnit(unit, this.players).map(largestFinite)) };
  });
}

function largestFinite(values: Iterable<number>): number {
  let largest = 0;
  for (const value of values) if (value > largest && value < Infinity) largest = value;
  return largest;
}
