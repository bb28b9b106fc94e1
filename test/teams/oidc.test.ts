import { once } from "node:events";
import http from "node:http";
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, it } from "vitest";
import { clientOf } from "../support/client.js";
import { closeAfterAll } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

const [trusted, foreign] = [await generateKeyPair("ES256"), await generateKeyPair("ES256")];
const keySet = JSON.stringify({ keys: [{ ...(await exportJWK(trusted.publicKey)), kid: "one" }] });
const keyServer = http.createServer((request, response) =>
  response.writeHead(request.url === "/keys" ? 200 : 500).end(keySet),
);
await once(keyServer.listen(0, "127.0.0.1"), "listening");
closeAfterAll(() => keyServer.close());

const ISSUER = `http://127.0.0.1:${keyServer.address().port}`;
const serverWithKeysAt = (path) =>
  startTestServer({
    COSTSHARE_AUTH: "token",
    COSTSHARE_OIDC_ISSUER: ISSUER,
    COSTSHARE_OIDC_AUDIENCE: "costshare",
    COSTSHARE_OIDC_JWKS_URL: ISSUER + path,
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
    ["another issuer", jwt({ iss: "https://other.example" })],
    ["another audience", jwt({ aud: "other" })],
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

  it("blames the key server, not the user, when that fails", async () => {
    expect((await whoIs(jwt(), await serverWithKeysAt("/broken"))).status).toBe(503);
  });
});
