import { getIntrospectionQuery } from "graphql";
import { describe, expect, it } from "vitest";
import { setDisabled } from "../../src/teams/users.js";
import { clientOf, codesOf } from "../support/client.js";
import { cases } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const server = await startTestServer({ COSTSHARE_AUTH: "token" });
const { situation } = cases["one-player"];
const VIEWER = "{ viewer { name } }";

const codesFrom = async (client, call) =>
  codesOf((await client.query(`mutation { outcome: ${call} { userErrors { code } } }`)).outcome);

describe("a team", () => {
  it("never loses its last owner, even to two demotions at once", async () => {
    const [ann, bob] = [await server.signUp("ann", "pair"), await server.signUp("bob", "pair")];
    const stepDown = (client, name) =>
      codesFrom(client, `teamSetMember(team: "pair", user: "${name}", role: VIEWER)`);
    const outcomes = await Promise.all([stepDown(ann, "ann"), stepDown(bob, "bob")]);
    expect(outcomes.flat()).toEqual(["INVALID_INPUT"]);
    const [last, name] = outcomes[0].length > 0 ? [ann, "ann"] : [bob, "bob"];
    expect(await codesFrom(last, `teamRemoveMember(team: "pair", user: "${name}")`)).toEqual([
      "INVALID_INPUT",
    ]);
  });

  it("can be left by any member", async () => {
    const [host, guest] = [await server.signUp("host"), await server.signUp("guest")];
    await codesFrom(host, 'teamSetMember(team: "host", user: "guest", role: VIEWER)');
    expect(await codesFrom(guest, 'teamRemoveMember(team: "host", user: "guest")')).toEqual([]);
    expect(await guest.query("{ viewer { teams { name } } }")).toEqual({
      viewer: { teams: [{ name: "guest" }] },
    });
  });

  it("has its own scenario names, and must be named by someone who is in several", async () => {
    const cy = await server.signUp("cy", "north");
    await cy.create(situation, { name: "Plan" });
    expect([
      await codesFrom(cy, 'teamCreate(name: "south")'),
      await codesFrom(cy, 'teamCreate(name: "local")'),
    ]).toEqual([[], ["NAME_TAKEN"]]);
    expect((await cy.tryCreate({ name: "Plan", situation })).userErrors).toMatchObject([
      { field: ["input", "team"] },
    ]);
    const { id } = await cy.create(situation, { name: "Plan", team: "south" });
    expect((await cy.failure('{ scenario(name: "Plan") { id } }')).message).toContain(
      "Say which with team",
    );
    expect(await cy.query('{ scenario(name: "Plan", team: "south") { id } }')).toEqual({
      scenario: { id },
    });
  });

  it("shows of a teammate only the shared teams, and no tokens", async () => {
    const [dee] = [await server.signUp("dee", "shared"), await server.signUp("eve", "private")];
    await codesFrom(dee, 'teamSetMember(team: "shared", user: "eve", role: EDITOR)');
    const { viewer } = await dee.query(
      "{ viewer { teams { viewerRole members { role user { teams { name } tokens { label } } } } } }",
    );
    expect(viewer.teams).toEqual([
      {
        viewerRole: "OWNER",
        members: [
          {
            role: "OWNER",
            user: { teams: [{ name: "shared" }], tokens: [{ label: "first token" }] },
          },
          { role: "EDITOR", user: { teams: [{ name: "shared" }], tokens: [] } },
        ],
      },
    ]);
  });
});

describe("a token", () => {
  async function issue(name, more = "") {
    const owner = await server.signUp(name);
    const { tokenCreate } = await owner.query(
      `mutation { tokenCreate(label: "app" ${more}) { secret token { id expiresAt } } }`,
    );
    const holder = clientOf(server.url, tokenCreate.secret);
    expect(await holder.query(VIEWER)).toEqual({ viewer: { name } });
    return { owner, holder, ...tokenCreate };
  }

  it("is stored only as a hash, and stops at once when revoked", async () => {
    const { owner, holder, token, secret } = await issue("fay");
    expect(JSON.stringify(await server.db.token.findMany())).not.toContain(secret.slice(-20));
    expect(await codesFrom(owner, `tokenRevoke(id: "${token.id}")`)).toEqual([]);
    expect((await holder.send(VIEWER)).status).toBe(401);
  });

  it("stops when it expires, and cannot be born expired", async () => {
    const { owner, holder, token } = await issue("gus", 'expiresAt: "2999-01-01T02:00:00+02:00"');
    expect(token.expiresAt).toBe("2999-01-01T00:00:00.000Z");
    await server.db.token.updateMany({
      where: { user: { name: "gus" }, label: "app" },
      data: { expiresAt: new Date(Date.now() - 1000) },
    });
    expect((await holder.send(VIEWER)).status).toBe(401);
    for (const never of ["2001-01-01T00:00:00Z", "9999-12-31T23:59:59-23:00"]) {
      expect(await codesFrom(owner, `tokenCreate(label: "odd", expiresAt: "${never}")`)).toEqual([
        "INVALID_INPUT",
      ]);
    }
  });

  it("stops when its user is disabled", async () => {
    const { holder } = await issue("hal");
    await setDisabled(server.db, "hal", true);
    expect(await holder.failure(VIEWER)).toMatchObject({
      code: "UNAUTHENTICATED",
      message: expect.stringContaining("disabled"),
    });
  });
});

describe("without a token", () => {
  it("introspection works", async () => {
    expect((await server.api.query(getIntrospectionQuery())).__schema.queryType.name).toBe("Query");
  });

  it.each([
    "{ __typename limits { maxPlayers } }",
    "{ __schema: limits { maxPlayers } }",
    "{ ... { ...Hidden } } fragment Hidden on Query { viewer { name } }",
  ])("%s does not pass for it", async (query) => {
    expect((await server.api.send(query)).status).toBe(401);
  });
});
