// Prints the tables of docs/performance.md: all of them, or the sections named as arguments.
import os from "node:os";
import { benchCapacities } from "./capacities.js";
import { benchFairness } from "./fairness.js";
import { benchFiles } from "./files.js";
import { benchGrowth } from "./growth.js";
import { benchRules } from "./rules.js";
import { benchSolver } from "./solver.js";
import { benchStorage } from "./storage.js";
import { benchThroughput } from "./throughput.js";

const SECTIONS: Record<string, () => Promise<void>> = {
  solver: benchSolver,
  rules: benchRules,
  capacities: benchCapacities,
  throughput: benchThroughput,
  fairness: benchFairness,
  storage: benchStorage,
  growth: benchGrowth,
  files: benchFiles,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!chosen.every((name) => name in SECTIONS)) {
  console.error(`Choose from ${Object.keys(SECTIONS).join(", ")}.`);
  process.exit(1);
}

console.log(
  `${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`,
);
for (const name of chosen) await SECTIONS[name]();
