import { isDeepStrictEqual } from "node:util";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../src/errors/refusal.js";
import { parseSituation } from "../../src/situation/parseSituation.js";
import { dice, randomPlan, save, SHAPES, withStrays } from "./randomFiles.js";
import { read } from "./support.js";

// Set FILE_RUNS for a longer search.
const RUNS = Number(process.env.FILE_RUNS ?? 20);

/** Whether a file gives the plan's situation, and all that the reader says of it. */
async function outcomeOf(plan, shape, die) {
  const file = save(shape.table ? { table: withStrays(shape.table, die) } : shape, die);
  try {
    const { situation, warnings } = await read(file);
    const isSame = isDeepStrictEqual(situation, parseSituation(plan.input).situation);
    return { isSame, said: warnings.join("\n"), file };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { isRefused: true, said: error.problems.map(({ message }) => message).join("\n"), file };
  }
}

/** The seeds that fail a check, with what was said and how the file starts. */
async function failuresOf(check) {
  const failures = [];
  for (let seed = 1; seed <= RUNS; seed++) {
    const { passes, said, file, shape } = await check(dice(seed * 7919));
    const start =
      typeof file === "string"
        ? file.slice(0, 330)
        : JSON.stringify(
            shape.sheets ? [...(shape.sheets.entries?.() ?? Object.entries(shape.sheets))] : shape,
          ).slice(0, 330);
    if (!passes) failures.push(`seed ${seed}: ${said.slice(0, 400)}\n${start}`);
  }
  return failures;
}

const inner = (plan) => plan.periods.find(({ t }) => t === 1);

/** Each spoils a plan, and gives what a warning must mention if the file is then read as another situation. */
const FAULTS = {
  "a period is missing": (plan) => {
    if (plan.input.periods.length < 5) return FAULTS["a player is there twice"](plan);
    const missing = plan.periods.find(({ t }) => t === 2);
    plan.periods = plan.periods.filter((period) => period !== missing);
    return /Missing are|more than one order|Kept as a period/;
  },
  "a period is there twice": (plan) => {
    plan.periods = [...plan.periods, inner(plan)];
    return /^$/;
  },
  "a player is there twice": (plan) => {
    plan.firms = [...plan.firms, plan.input.players[0]];
    return /^$/;
  },
  "a cost has an unknown heading": (plan, { pick }) => {
    plan.heading[pick(["productionCost", "holdingCost", "backlogCost"])] = "Gharama";
    return /^$/;
  },
  "a cost is headed like a quantity": (plan) => {
    const { cell } = plan;
    plan.heading.productionCost = "Production (t)";
    plan.cell = (firm, one, period) =>
      cell(firm, one === "productionCost" ? "demand" : one, period) || 1;
    return /may be quantities/;
  },
  "a cell is empty": (plan, { pick }) => {
    const [{ cell }, spoilt] = [plan, pick(["demand", "productionCost", "holdingCost"])];
    plan.cell = (firm, one, period) =>
      firm === plan.input.players[0] && one === spoilt && period.t === 0
        ? ""
        : cell(firm, one, period);
    return /demand for 0|not allowed/;
  },
};

describe.each(Object.entries(SHAPES))("a random situation as %s", (_, write) => {
  it("is read as it is, whatever its order, language, strays and totals", async () => {
    const failures = await failuresOf(async (die) => {
      const plan = randomPlan(die);
      const shape = write(plan, die);
      const outcome = await outcomeOf(plan, shape, die);
      return { ...outcome, shape, passes: outcome.isSame };
    });
    expect(failures).toEqual([]);
  });

  it("is read or refused if its players are named like headings and periods, or else a warning names one", async () => {
    const failures = await failuresOf(async (die) => {
      const plan = randomPlan(die, { hasTrickyNames: true });
      const shape = write(plan, die);
      const outcome = await outcomeOf(plan, shape, die);
      const namesOne = plan.firms.some(({ name }) => outcome.said.includes(`"${name}"`));
      return { ...outcome, shape, passes: outcome.isSame || outcome.isRefused || namesOne };
    });
    expect(failures).toEqual([]);
  });

  it("is never read as another in silence when it has a fault", async () => {
    const failures = await failuresOf(async (die) => {
      const plan = randomPlan(die);
      const [fault, spoil] = die.pick(Object.entries(FAULTS));
      const cause = spoil(plan, die);
      const shape = write(plan, die);
      const outcome = await outcomeOf(plan, shape, die);
      const isNamed = outcome.said !== "" && cause.test(outcome.said);
      return {
        ...outcome,
        shape,
        said: `${fault}: ${outcome.said}`,
        passes: outcome.isSame || outcome.isRefused || isNamed,
      };
    });
    expect(failures).toEqual([]);
  });
});
