import { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { lazyByKey } from "../helpers/lazy.js";
import { readName } from "../helpers/names.js";
import { readDecimal } from "../numbers/readDecimal.js";
import { checkSize } from "../situation/limits.js";
import { NameIndex } from "../situation/nameIndex.js";
import {
  deriveSituation,
  type ParsedSituation,
  playerValues,
} from "../situation/parseSituation.js";
import {
  describeValue,
  type PlayerInput,
  type PlayerValues,
  readPlayer,
} from "../situation/readPlayer.js";
import { SERIES, type Series, SERIES_TABLE, type SeriesDefinition } from "../situation/series.js";
import type { Situation } from "../situation/situation.js";
import {
  decimalOf,
  placesBeside,
  type ValueOrigin,
  ValueReader,
} from "../situation/valueReader.js";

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

export interface Edits {
  readonly removePlayers?: readonly string[] | null;
  readonly putPlayers?: readonly PlayerInput[] | null;
  readonly scale?: readonly ScaleEdit[] | null;
  readonly set?: readonly CellEdit[] | null;
}

const FACTOR = { what: "The factor", min: "0", max: "1e18", places: 20 };

/** Removes, puts, scales and sets, in that order. Problems have fields relative to `edits`. */
export function applyEdits(situation: Situation, edits: Edits): ParsedSituation {
  const draft = new Draft(situation);
  draft.remove(edits.removePlayers ?? []);
  draft.put(edits.putPlayers ?? []);
  edits.scale?.forEach((edit, index) => draft.scale(edit, ["scale", index]));
  edits.set?.forEach((edit, index) => draft.set(edit, ["set", index]));
  return draft.finish();
}

/** At most how many values the edits multiply. */
export function countScaledValues(
  { players, periods }: Situation,
  { scale, putPlayers }: Edits,
): number {
  const everyone = players.length + (putPlayers?.length ?? 0);
  return (scale ?? []).reduce(
    (sum, edit) => sum + (edit.players?.length ?? everyone) * (edit.periods ?? periods).length,
    0,
  );
}

/** A situation's values while they are being edited. */
class Draft {
  private readonly problems = new Problems();
  private readonly reader = new ValueReader(this.problems);
  private readonly periods: readonly string[];
  private readonly periodIndex: NameIndex;
  private players: PlayerValues[];
  private playerIndex: NameIndex;

  constructor(situation: Situation) {
    this.periods = situation.periods;
    this.periodIndex = new NameIndex("period", situation.periods);
    this.players = playerValues(situation);
    this.playerIndex = new NameIndex("player", situation.players);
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
    const rows = [...players].map((player) => this.players[player]);

    // Values of one unit share their decimal places, so products keep those that the largest has room for.
    const { series } = edit;
    const roughFactor = factor.toNumber();
    const largest = this.largest(SERIES_TABLE[series].unit);
    for (const row of rows)
      for (const t of periods)
        largest.value = Math.max(largest.value, row[series][t] * roughFactor);
    const places = placesBeside(largest.value);

    for (const row of rows) {
      for (const t of periods) {
        const product = decimalOf(row[series][t]).times(factor);
        row[series][t] = this.reader.readRounding(
          product,
          places,
          this.originOf(row, series, t, factorField),
        );
      }
    }
  }

  set(edit: CellEdit, field: Path): void {
    const player = this.playerIndex.require(edit.player, [...field, "player"], this.problems);
    const t = this.periodIndex.require(edit.period, [...field, "period"], this.problems);
    if (player === undefined || t === undefined) return;
    const row = this.players[player];
    row[edit.series][t] = this.reader.read(
      edit.value,
      this.originOf(row, edit.series, t, [...field, "value"]),
    );
  }

  finish(): ParsedSituation {
    this.problems.throwIfAny();
    return {
      situation: deriveSituation(this.periods, this.players),
      warnings: this.reader.warnings,
    };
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
    const alike = SERIES.filter((series) => SERIES_TABLE[series].unit === unit);
    const rows = this.players.flatMap((player) => alike.map((series) => player[series]));
    return { value: rows.reduce((most, row) => Math.max(most, ...row), 0) };
  });
}
