import { describe, expect, it } from "vitest";
import { CoalitionOrder } from "../../src/game/coalitionOrder.js";
import { allMemberLists } from "../support/games.js";

describe("CoalitionOrder", () => {
  const all = allMemberLists(5).sort(
    (a, b) => a.length - b.length || a.join().localeCompare(b.join()),
  );

  it.each([[[]], [[2]], [[0, 4]], [[0, 1, 2, 3, 4]]])(
    "agrees with a plain list, containing %j",
    (containing) => {
      for (const size of [undefined, 0, 1, 2, 3, 5, 6]) {
        const expected = all.filter(
          (members) =>
            (size ?? members.length) === members.length &&
            containing.every((one) => members.includes(one)),
        );
        const order = new CoalitionOrder(5, { size, containing });
        expect(order.count).toBe(BigInt(expected.length));
        expect([...order.from(order.count)]).toEqual([]);
        expected.forEach((members, rank) => {
          expect([...order.from(BigInt(rank))]).toEqual(expected.slice(rank));
          expect(order.sizeAt(BigInt(rank))).toBe(members.length);
        });
      }
    },
  );

  it("reaches the far end of 1,000 players", () => {
    const order = new CoalitionOrder(1000);
    const everyone = [...Array(1000).keys()];
    expect(order.count).toBe(2n ** 1000n - 1n);
    expect([...order.from(order.count - 2n)]).toEqual([everyone.slice(1), everyone]);
  });
});
