import { quote } from "../../errors/wording.js";
import type { Findings } from "../sheets/findings.js";

const SCALED_UNIT = /%|000|\b(?:percent|thousands?|millions?|cents?|k)\b/i;

/** A unit in brackets is not applied. That deserves a word where it plainly changes the numbers. */
export function noteScaledUnit(heading: string, findings: Findings): void {
  if (SCALED_UNIT.test(heading)) {
    findings.note("Read the numbers as they stand, without applying the unit of", quote(heading));
  }
}
