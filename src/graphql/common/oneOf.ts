import { Refusal } from "../../errors/refusal.js";

/** Refuses unless exactly one of these arguments is given. */
export function requireOneOf<Args>(args: Args, names: readonly (keyof Args & string)[]): void {
  const given = names.filter((name) => args[name] != null);
  if (given.length === 1) return;
  const found = given.length === 0 ? "none was given" : `${given.join(" and ")} were given`;
  throw Refusal.of("INVALID_INPUT", `Give exactly one of ${names.join(", ")}; ${found}.`);
}
