import { describe, expect, it } from "vitest";
import { codesOf, setDemand } from "../support/client.js";
import { player } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const { api } = await startTestServer();

/** Short ways to work on a scenario with one player and three periods. */
function handle(id) {
  const latest = async () => (await api.read(id, "latest { id number }")).latest;
  return {
    id,
    latest,
    demand: async () =>
      (await api.read(id, "game { players { demand } }")).game.players[0].demand.join(),
    set: async (period, value) =>
      api.commit(id, {
        baseVersion: (await latest()).number,
        edits: setDemand("A", period, value),
      }),
    merge: async (version, more = "") =>
      api.change(
        `scenarioMerge(id: "${id}", fromVersionId: "${version.id}", baseVersion: ${(await latest()).number} ${more})`,
      ),
  };
}

async function forked() {
  const { id, name, versionId } = await api.create({ players: [player("A", [0, 0, 0])] });
  const { scenario } = await api.change(
    `scenarioFork(versionId: "${versionId}", name: "Fork of ${name}")`,
  );
  return [handle(id), handle(scenario.id)];
}

describe("a fork", () => {
  it("is pinned to its version, and outlives its origin", async () => {
    const [origin, fork] = await forked();
    await origin.set(1, 5);
    expect(await api.read(fork.id, "forkedFrom { number scenario { id } }")).toEqual({
      forkedFrom: { number: 1, scenario: { id: origin.id } },
    });
    await api.query(`mutation { scenarioDelete(id: "${origin.id}") { deletedId } }`);
    expect([await api.read(fork.id, "forkedFrom { id }"), await fork.demand()]).toEqual([
      { forkedFrom: null },
      "0,0,0",
    ]);
  });

  it("merges into its origin, and the reverse", async () => {
    const [origin, fork] = await forked();
    await origin.set(1, 1);
    await fork.set(2, 2);
    await origin.merge(await fork.latest());
    await origin.set(2, 9);
    await fork.set(3, 3);
    await fork.merge(await origin.latest());
    expect([await origin.demand(), await fork.demand()]).toEqual(["1,9,0", "1,9,3"]);
  });

  it("brings only what is new when it is merged again", async () => {
    const [origin, fork] = await forked();
    const { version: first } = await fork.set(1, 1);
    await origin.merge(first);
    await origin.set(1, 0);
    expect((await origin.merge(first)).version.number).toBe(3);
    await origin.merge((await fork.set(2, 2)).version);
    expect(await origin.demand()).toBe("0,2,0");
  });

  it("does not raise a settled conflict again, even if settling it changed nothing", async () => {
    const [origin, fork] = await forked();
    await origin.set(1, 1);
    const { version } = await fork.set(1, 2);
    expect((await origin.merge(version)).conflicts).toMatchObject([
      { base: "0", target: "1", source: "2" },
    ]);
    expect((await origin.merge(version, "prefer: TARGET")).version.number).toBe(2);
    await origin.merge((await fork.set(3, 3)).version);
    expect(await origin.demand()).toBe("1,0,3");
  });

  it("takes over the origin's decision on a conflict when the origin is merged back", async () => {
    const [origin, fork] = await forked();
    await origin.set(1, 1);
    const { version } = await origin.merge((await fork.set(1, 2)).version, "prefer: TARGET");
    expect([codesOf(await fork.merge(version)), await fork.demand()]).toEqual([[], "1,0,0"]);
  });

  it("loses no change after two merges that crossed", async () => {
    const [origin, fork] = await forked();
    const [ours, theirs] = [await origin.set(1, 1), await fork.set(2, 2)];
    await origin.merge(theirs.version);
    await fork.merge(ours.version);
    await fork.set(1, 0);
    await fork.set(2, 0);
    await origin.merge(await fork.latest());
    expect(await origin.demand()).toBe("0,0,0");
  });

  it("merges only with its own origin, and from the latest version", async () => {
    const [[origin, fork], [stranger]] = [await forked(), await forked()];
    const [{ version }] = [await fork.set(2, 2), await origin.set(1, 1)];
    expect(codesOf(await stranger.merge(version))).toEqual(["INVALID_INPUT"]);
    expect(
      codesOf(
        await api.change(
          `scenarioMerge(id: "${origin.id}", fromVersionId: "${version.id}", baseVersion: 1)`,
        ),
      ),
    ).toEqual(["VERSION_CONFLICT"]);
  });
});
