import type { Highs } from "highs";
import { lazy } from "../../../helpers/lazy.js";

/** Compiles the solver at first use, so that importing the rules stays cheap. */
export const loadHighs: () => Promise<Highs> = lazy(async () => {
  // The package's types describe its CommonJS build, whose default export is nested once more.
  const { default: load } = (await import("highs")) as unknown as { default: () => Promise<Highs> };
  return load();
});
