import { describe, expect, it } from "vitest";
import { clientOf } from "../support/client.js";
import { costshare } from "../support/processes.js";
import { scratchFolder } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const settings = { COSTSHARE_DATA_DIR: scratchFolder(), COSTSHARE_AUTH: "token" };
const user = (...args) => costshare(["user", ...args], settings);

describe("costshare user", () => {
  it("manages users while no server has the embedded database open, and while one does", async () => {
    const ann = await user("add", "ann", "--team", "local");
    expect(ann).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("Creating a new database"),
      stdout: expect.stringMatching(/^costshare_[\w-]{43}\n$/),
    });

    const { url } = await startTestServer(settings);
    const scenariosSeenBy = async ({ stdout }) =>
      (await clientOf(url, stdout.trim()).send("{ scenarios { totalCount } }")).data?.scenarios
        .totalCount;
    const bob = await user("add", "bob", "--team", "sales");
    expect([await scenariosSeenBy(ann), await scenariosSeenBy(bob)]).toEqual([4, 0]);
    expect(await scenariosSeenBy(await user("token", "ann", "--days", "1"))).toBe(4);

    await user("disable", "bob");
    expect(await scenariosSeenBy(bob)).toBeUndefined();
    expect((await user("list")).stdout).toBe(`User   Status    Teams
ann    active    local (owner)
bob    disabled  sales (owner)
local  active    local (owner)
`);
    await user("enable", "bob");
    expect(await scenariosSeenBy(bob)).toBe(0);
  });

  it.each([
    [["add", "ann"], 'There is already a user "ann"'],
    [["add", "sales"], 'There is already a team "sales"'],
    [["token", "nobody"], 'There is no user "nobody"'],
  ])("fails clearly on %j", async (args, complaint) => {
    expect(await user(...args)).toEqual({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining(complaint),
    });
  });
});
