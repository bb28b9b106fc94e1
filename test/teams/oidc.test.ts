import { once } from "node:events";
import http from "node:http";
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { clientOf } from "../support/client.js";
import { closeAfterAll } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const [trusted, foreign] = [await generateKeyPair("ES256"), await generateKeyPair("ES256")];
const keySet = JSON.stringify({ keys: [{ ...(await exportJWK(trusted.publicKey)), kid: "one" }] });
let isProviderUp = true;
const keyServer = http.createServer((request, response) =>
  response.writeHead(request.url === "/keys" && isProviderUp ? 200 : 500).end(keySet),
);
await once(keyServer.listen(0, "127.0.0.1"), "listening");
closeAfterAll(() => keyServer.close());

const ISSUER = `http://127.0.0.1:${keyServer.address().port}`;
const serverWithKeysAt = (path, settings = {}) =>
  startTestServer({
    COSTSHARE_AUTH: "token",
    COSTSHARE_OIDC_ISSUER: ISSUER,
    COSTSHARE_OIDC_AUDIENCE: "costshare",
    COSTSHARE_OIDC_JWKS_URL: ISSUER + path,
    ...settings,
  });
const server = await serverWithKeysAt("/keys");

const CLAIMS = { iss: ISSUER, aud: "costshare", sub: "someone", exp: Date.now() / 1000 + 3600 };
const jwt = (claims = {}, key = trusted.privateKey, kid = "one") =>
  new SignJWT({ ...CLAIMS, ...claims }).setProtectedHeader({ alg: "ES256", kid }).sign(key);
const whoIs = async (token, { url } = server) =>
  clientOf(url, await token).send("{ viewer { name teams { name } } }");
const nameOf = async (claims) => (await whoIs(jwt(claims))).data.viewer.name;

describe("single sign-on", () => {
  it("knows a user by subject, even when first seen five times at once or renamed", async () => {
    const names = await Promise.all(
      [1, 2, 3, 4, 5].map(() => nameOf({ sub: "1", preferred_username: "ida" })),
    );
    expect([...names, await nameOf({ sub: "1", preferred_username: "other" })]).toEqual(
      Array(6).fill("ida"),
    );
  });

  it("never joins a user by name, and leaves our own tokens working", async () => {
    const jon = await server.signUp("jon");
    expect((await whoIs(jwt({ sub: "2", preferred_username: "jon" }))).data.viewer).toEqual({
      name: "jon-2",
      teams: [],
    });
    expect(await nameOf({ sub: "3", preferred_username: "local" })).toBe("local-2");
    expect(await nameOf({ sub: "4", preferred_username: "\u0000" })).toBe("user");
    expect((await whoIs(jon.token)).data.viewer.name).toBe("jon");
  });

  it.each([
    [{ sub: "google", email: "kim@example.com", email_verified: true }, "kim@example.com"],
    [{ sub: "entra", upn: "lee@example.com" }, "lee@example.com"],
    [{ sub: "cognito", aud: undefined, client_id: "costshare", username: "max" }, "max"],
    [{ sub: "unverified", email: "boss@example.com", email_verified: false, upn: "ned" }, "ned"],
  ])("names the user of %j", async (claims, name) => {
    expect(await nameOf(claims)).toBe(name);
  });

  it("allows for a provider whose clock is a little ahead", async () => {
    expect((await whoIs(jwt({ nbf: Date.now() / 1000 + 20 }))).status).toBe(200);
  });

  it.each([
    ["another issuer", jwt({ iss: "https://other.example" })],
    ["another audience", jwt({ aud: "other" })],
    ["no audience", jwt({ aud: undefined })],
    ["another audience for our client", jwt({ aud: "other", client_id: "costshare" })],
    ["an expiry that has passed", jwt({ exp: 1 })],
    ["no expiry", jwt({ exp: undefined })],
    ["an unusable subject", jwt({ sub: "\u0000" })],
    ["another key", jwt({}, foreign.privateKey)],
    ["an unknown key", jwt({}, foreign.privateKey, "two")],
    ["no signature", new UnsecuredJWT(CLAIMS).encode()],
    ["no form at all", "nonsense"],
  ])("refuses a token with %s", async (_, token) => {
    expect(await whoIs(token)).toMatchObject({
      status: 401,
      errors: [{ extensions: { code: "UNAUTHENTICATED" } }],
    });
  });

  it("keeps the last good keys through a short outage, then blames the provider, and logs why", async () => {
    const warn = vi.spyOn(server.services.log, "warn");
    const token = await jwt({ exp: Date.now() / 1000 + 86_400 });
    const statusAfter = async (minutes) => {
      vi.setSystemTime(Date.now() + minutes * 60_000);
      return (await whoIs(token)).status;
    };
    onTestFinished(() => (vi.useRealTimers(), (isProviderUp = true)));
    isProviderUp = false;
    expect([await statusAfter(30), await statusAfter(60)]).toEqual([200, 503]);
    expect(warn.mock.calls[0][0].err.message).toContain("Expected 200 OK");
    isProviderUp = true;
    expect(await statusAfter(1)).toBe(200);
  });
});

describe("a strict server", async () => {
  const strict = await serverWithKeysAt("/keys", {
    COSTSHARE_OIDC_REQUIRED_CLAIMS: "hd=example.com, groups=planners, groups=auditors",
    COSTSHARE_OIDC_MAX_TOKEN_DAYS: "7",
  });
  const MEMBER = { hd: "example.com", groups: ["staff", "auditors"] };
  const create = async (token, expiry = null, { url } = strict) =>
    (
      await clientOf(url, await token).query(
        'mutation ($expiry: DateTime) { tokenCreate(label: "script", expiresAt: $expiry) { secret token { expiresAt } userErrors { code } } }',
        { expiry },
      )
    ).tokenCreate;

  it.each([
    [MEMBER, 200],
    [{ ...MEMBER, hd: "example.org" }, 401],
    [{ ...MEMBER, hd: undefined }, 401],
    [{ ...MEMBER, groups: ["staff"] }, 401],
  ])("answers the claims %j with %i", async (claims, status) => {
    expect((await whoIs(jwt(claims), strict)).status).toBe(status);
  });

  it("lets no token of single sign-on outlast the limit, by renewal or by age", async () => {
    const { secret, token } = await create(jwt(MEMBER));
    expect((Date.parse(token.expiresAt) - Date.now()) / 86_400_000).toBeCloseTo(7);
    expect((await create(jwt(MEMBER), "2999-01-01T00:00:00Z")).userErrors).toEqual([
      { code: "INVALID_INPUT" },
    ]);
    expect((await create(secret)).token).toEqual(token);

    const own = await strict.signUp("own");
    await strict.db.token.updateMany({ data: { createdAt: new Date(0), expiresAt: null } });
    expect((await whoIs(secret, strict)).status).toBe(401);
    expect((await create(own.token)).token).toEqual({ expiresAt: null });
  });

  it("can forbid such tokens", async () => {
    const none = await serverWithKeysAt("/keys", {
      COSTSHARE_OIDC_MAX_TOKEN_DAYS: "0",
      DATABASE_URL: strict.databaseUrl,
    });
    expect((await create(jwt(), null, none)).userErrors).toEqual([{ code: "FORBIDDEN" }]);
  });
});
