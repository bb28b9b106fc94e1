import { Problems } from "../errors/problems.js";
import type { Path } from "../errors/refusal.js";
import { quote } from "../errors/wording.js";
import { normalizeName } from "../helpers/names.js";

const NAMES_SHOWN = 5;

/** Finds players or periods by the names that a user typed. */
export class NameIndex {
  private readonly positions: ReadonlyMap<string, number>;

  constructor(
    private readonly noun: "player" | "period",
    private readonly names: readonly string[],
  ) {
    this.positions = new Map(names.map((name, position) => [name, position]));
  }

  find(name: string): number | undefined {
    return this.positions.get(normalizeName(name));
  }

  /** Like `find`, but reports an unknown name. */
  require(name: string, field: Path, problems: Problems): number | undefined {
    const position = this.find(name);
    if (position === undefined) {
      problems.invalid(`There is no ${this.noun} ${quote(name)}. ${this.hint(name)}`, field);
    }
    return position;
  }

  /** The distinct positions of `names`, ascending. Reports those that are unknown. */
  select(names: readonly string[], field: Path, problems: Problems): number[] {
    const found = names.map((name, index) => this.require(name, [...field, index], problems));
    return [...new Set(found)].filter((position) => position !== undefined).sort((a, b) => a - b);
  }

  /** Like `select`, but throws a `Refusal` if any is unknown. */
  selectOrRefuse(names: readonly string[], field: Path): number[] {
    return Problems.check((problems) => this.select(names, field, problems));
  }

  private hint(name: string): string {
    const wanted = normalizeName(name).toLowerCase();
    const close = this.names.find((known) => known.toLowerCase() === wanted);
    if (close !== undefined) return `Did you mean ${quote(close)}?`;
    const shown = this.names.slice(0, NAMES_SHOWN).map(quote).join(", ");
    return `Choose from ${shown}${this.names.length > NAMES_SHOWN ? " and the others" : ""}.`;
  }
}
