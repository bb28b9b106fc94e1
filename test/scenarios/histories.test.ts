// A fork and its origin change and merge at random. Beside each snapshot runs the truth, which the
// code never sees: a number for each firm, and the time of each period.
import fc from "fast-check";
import { expect, it } from "vitest";
import { Diff } from "../../src/scenarios/diff.js";
import { firstSnapshot, matchForDiff } from "../../src/scenarios/snapshot.js";
import { parseSituation, playerValues } from "../../src/situation/parseSituation.js";
import { forAll, player } from "../support/games.js";
import { afterEdits, afterWhole, tryMerge } from "../support/merges.js";

const AXES = ["players", "periods"];
const rename = (...pairs) => pairs.map(([from, to]) => ({ from, to }));
const demandsOf = ({ situation }) => playerValues(situation).map(({ demand }) => [...demand]);
const situationOf = ({ periods, players, demands }) =>
  parseSituation({ periods, players: players.map((name, at) => player(name, demands[at])) })
    .situation;

/**
 * Each step gives `edits`, or the parts that differ in a `whole` situation, and the `truth` where it
 * changes. Values start equal, and names and labels come back, so that a careless guess goes wrong.
 */
const STEPS = {
  edit: ({ who, when, fresh }) => ({
    edits: { set: [{ player: who, period: when, series: "demand", value: fresh }] },
  }),
  editWhole: ({ changed }) => ({ whole: { demands: changed } }),
  rename: ({ who, name }) => ({ edits: { renamePlayers: rename([who, name]) } }),
  renameWhole: ({ players, p, name }) => ({ whole: { players: players.with(p, name) } }),
  renameAndChange: ({ players, p, name, changed }) => ({
    whole: { players: players.with(p, name), demands: changed },
    hidesRename: true,
  }),
  swap: ({ players: [a, b] }) => ({ edits: { renamePlayers: rename([a, b], [b, a]) } }),
  addTwin: ({ demands, p, name, truth, fresh }) => ({
    edits: { putPlayers: [player(name, demands[p])] },
    truth: { players: [...truth.players, fresh] },
  }),
  addWhole: ({ players, demands, p, name, truth, fresh }) => ({
    whole: { players: [name, ...players], demands: [demands[p], ...demands] },
    truth: { players: [fresh, ...truth.players] },
  }),
  remove: ({ players, who, p, truth }) =>
    players.length > 2
      ? { edits: { removePlayers: [who] }, truth: { players: truth.players.toSpliced(p, 1) } }
      : { edits: {} },
  replaceByTwin: ({ demands, who, p, name, truth, fresh }) => ({
    edits: { removePlayers: [who], putPlayers: [player(name, demands[p])] },
    truth: { players: [...truth.players.toSpliced(p, 1), fresh] },
  }),
  relabel: ({ when, label }) => ({ edits: { renamePeriods: rename([when, label]) } }),
  relabelWhole: ({ periods, t, label }) => ({ whole: { periods: periods.with(t, label) } }),
  swapLabels: ({ periods: [, a, b] }) => ({ edits: { renamePeriods: rename([a, b], [b, a]) } }),
  roll: ({ periods, label, truth }) => ({
    edits: { addPeriods: [{ label, copyOf: periods.at(-1) }], removePeriods: [periods[0]] },
    truth: { periods: rolled(truth.periods, truth.periods.at(-1) + 1) },
  }),
  rollWhole: ({ periods, demands, label, truth }) => ({
    whole: {
      periods: rolled(periods, label),
      demands: demands.map((row) => rolled(row, row.at(-1))),
    },
    truth: { periods: rolled(truth.periods, truth.periods.at(-1) + 1) },
  }),
};
const rolled = (list, next) => [...list.slice(1), next];

function take(line, { step, i, j }, fresh) {
  const { players, periods } = line.snapshot.situation;
  const [p, t, demands] = [i % players.length, j % periods.length, demandsOf(line.snapshot)];
  const unused = (pool, used) => [...pool].filter((one) => !used.includes(one))[j];
  const now = { players, periods, demands };
  const { edits, whole, truth, hidesRename } = STEPS[step]({
    ...now,
    ...{ p, t, who: players[p], when: periods[t], truth: line.truth, fresh },
    name: unused("ABCDEFGHIJKLMNOPQRSTUVWXYZ", players),
    label: unused("abcdefghijklmnopqrstuvwxyz", periods),
    changed: demands.with(p, demands[p].with(t, fresh)),
  });
  return {
    snapshot: edits
      ? afterEdits(line.snapshot, edits)
      : afterWhole(line.snapshot, situationOf({ ...now, ...whole })),
    truth: { ...line.truth, ...truth },
    hidesRename: line.hidesRename || hidesRename,
  };
}

const start = {
  snapshot: firstSnapshot(
    situationOf({ periods: [..."abc"], players: [..."ABC"], demands: Array(3).fill([1, 1, 1]) }),
  ),
  truth: { players: [1, 2, 3], periods: [1, 2, 3] },
};
const steps = fc.array(
  fc.record({ step: fc.constantFrom(...Object.keys(STEPS)), i: fc.nat(3), j: fc.nat(4) }),
  { maxLength: 3 },
);
const rounds = fc.array(
  fc.record({
    work: fc.tuple(steps, steps),
    into: fc.nat(1),
    prefer: fc.constantFrom("TARGET", "SOURCE"),
  }),
  { minLength: 3, maxLength: 3 },
);

const cellsOf = ({ snapshot, truth }) =>
  Object.fromEntries(
    demandsOf(snapshot).flatMap((row, p) =>
      row.map((units, t) => [`${truth.players[p]}/${truth.periods[t]}`, units]),
    ),
  );

/** What each identity of these lines stands for. None may stand for two. */
function meaningsIn(...lines) {
  const meanings = new Map();
  for (const { snapshot, truth } of lines) {
    for (const axis of AXES) {
      snapshot.identities[axis].forEach((identity, at) => {
        expect(meanings.get(identity) ?? truth[axis][at]).toBe(truth[axis][at]);
        meanings.set(identity, truth[axis][at]);
      });
    }
  }
  return meanings;
}

it("a diff counts the values that truly changed, through any renames", () =>
  forAll(steps, (work) => {
    const end = work.reduce((line, step, at) => take(line, step, 10 + at), start);
    // A diff lines up a name that came back with its first holder.
    const reusesName = AXES.some((axis) =>
      end.truth[axis].some(
        (one, at) =>
          one > 3 && start.snapshot.situation[axis].includes(end.snapshot.situation[axis][at]),
      ),
    );
    fc.pre(!end.hidesRename && !reusesName);
    const [before, after] = [start, end].map(cellsOf);
    const match = matchForDiff(start.snapshot, end.snapshot);
    expect(new Diff(start.snapshot.situation, end.snapshot.situation, match).cellCount).toBe(
      Object.keys(after).filter((key) => key in before && before[key] !== after[key]).length,
    );
  }));

it("merge after merge doubles and loses no firm, sends no edit astray, and leaves nothing to merge", async () => {
  const checked = [0, 0, 0];
  await forAll(
    rounds,
    (all) => {
      const [lines, joins] = [[start, start], []];
      let [base, fresh] = [start, 10];
      for (const [round, { work, into, prefer }] of all.entries()) {
        for (const side of [0, 1]) {
          for (const step of work[side]) lines[side] = take(lines[side], step, fresh++);
        }
        const [target, source] = [lines[into], lines[1 - into]];
        const meanings = meaningsIn(base, target, source);
        const merged = tryMerge(base.snapshot, target.snapshot, source.snapshot, { prefer }, joins);
        if (merged.open) return;
        const { snapshot, listed, warnings } = merged;
        joins.push(...merged.joins);

        for (const [ours, theirs] of [
          [snapshot, source.snapshot],
          [source.snapshot, snapshot],
        ]) {
          const again = tryMerge(source.snapshot, ours, theirs, {}, joins);
          expect(again.snapshot.situation).toEqual(snapshot.situation);
        }

        // Two are taken for one only by a conflict or by their name. The truth ends there.
        const nameOf = ({ snapshot: { identities, situation } }, identity) =>
          AXES.map((axis) => situation[axis][identities[axis].indexOf(identity)]).join("");
        const fused = merged.joins.filter(
          ([one, other]) => meanings.get(one) !== meanings.get(other),
        );
        for (const [one, other] of fused) {
          const [targetName, sourceName] = [nameOf(target, one), nameOf(source, other)];
          if (targetName === sourceName) continue;
          expect(listed).toContainEqual(expect.objectContaining({ targetName, sourceName }));
        }
        if (fused.length > 0) return;

        const truth = Object.fromEntries(
          AXES.map((axis) => [axis, snapshot.identities[axis].map((id) => meanings.get(id))]),
        );
        if (new Set(truth.players).size < truth.players.length) {
          return expect(warnings).toContainEqual(expect.stringContaining("billed twice"));
        }
        expect(truth.periods).toEqual([...new Set(truth.periods)].sort((a, b) => a - b));
        for (const axis of AXES) {
          const [was, ours, theirs] = [base, target, source].map((line) => line.truth[axis]);
          const lasting = [...ours, ...theirs].filter(
            (one) => !was.includes(one) || (ours.includes(one) && theirs.includes(one)),
          );
          expect(truth[axis]).toEqual(expect.arrayContaining(lasting));
        }

        const [was, ours, theirs, result] = [base, target, source, { snapshot, truth }].map(
          cellsOf,
        );
        for (const key in result) {
          const given = [ours[key], theirs[key]].filter((units) => units !== undefined);
          const edits = given.filter((units) => units !== was[key]);
          expect(listed.length === 0 && edits.length > 0 ? edits : given).toContain(result[key]);
        }
        [base, lines[into]] = [source, { snapshot, truth }];
        checked[round]++;
      }
    },
    400,
  );
  expect(Math.min(...checked)).toBeGreaterThan(100);
});
