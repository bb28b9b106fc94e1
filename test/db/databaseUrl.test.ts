import { execFileSync } from "node:child_process";
import { once } from "node:events";
import net from "node:net";
import path from "node:path";
import { TLSSocket } from "node:tls";
import { describe, expect, it } from "vitest";
import { readConfig } from "../../src/server/config.js";
import { openDatabase, poolSizes } from "../../src/server/openDatabase.js";
import {
  asNewRole,
  closeAfterAll,
  emptyDatabase,
  scratchFolder,
  sql,
} from "../support/resources.js";

const given = new URL(await emptyDatabase());
const login = `postgresql://${given.username}:${given.password}@`;
const urlAt = (host, parameters) => `${login}${host}${given.pathname}?${parameters}`;

/** Opens the database as a server does, and gives what it warned of. */
async function open(DATABASE_URL) {
  const warnings = [];
  await (
    await openDatabase(readConfig({ DATABASE_URL }), "own", (text) => warnings.push(text))
  ).close();
  return warnings;
}

async function listen(place, serve) {
  const server = net.createServer(serve);
  await once(server.listen(place), "listening");
  closeAfterAll(() => server.close());
  return server.address();
}

function relay(near) {
  const far = net.connect(Number(given.port), given.hostname);
  for (const socket of [near, far]) socket.on("error", () => (near.destroy(), far.destroy()));
  near.pipe(far).pipe(near);
}

describe("sslmode", async () => {
  const pem = execFileSync(
    "openssl",
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=made-up".split(
      " ",
    ),
    { stdio: "pipe" },
  );
  // The database behind a self-signed certificate. It answers the request for TLS as Postgres does.
  const { port } = await listen({ host: "127.0.0.1", port: 0 }, (socket) =>
    socket.once("data", () => {
      socket.write("S");
      relay(new TLSSocket(socket, { isServer: true, key: pem, cert: pem }));
    }),
  );
  const withTls = (parameters) => open(urlAt(`127.0.0.1:${port}`, parameters));

  it.each(["sslmode=require", "sslmode=prefer"])(
    "%s encrypts, and asks for no proof",
    async (mode) => {
      expect(await withTls(mode)).toEqual([]);
    },
  );

  it.each(["sslmode=verify-full", "sslmode=require&sslaccept=strict"])(
    "%s asks for proof",
    async (mode) => {
      await expect(withTls(mode)).rejects.toThrow(/Cannot reach.*self.signed certificate/);
    },
  );

  it("does without TLS for prefer, and never for require", async () => {
    expect(await open(urlAt(given.host, "sslmode=prefer"))).toEqual([]);
    await expect(open(urlAt(given.host, "sslmode=require"))).rejects.toThrow(
      "does not support SSL",
    );
  });
});

describe("DATABASE_URL", () => {
  it("may name a socket's folder", async () => {
    const folder = scratchFolder();
    await listen({ path: path.join(folder, ".s.PGSQL.5432") }, relay);
    for (const host of ["", "localhost"]) {
      expect(await open(urlAt(host, `host=${folder}&sslmode=require`))).toEqual([]);
    }
  });

  it("keeps to connection_limit", async () => {
    const DATABASE_URL = urlAt(given.host, "connection_limit=5");
    const config = readConfig({ DATABASE_URL });
    expect(poolSizes(config)).toEqual({ main: 2, perThread: 1 });
    const { pool, close } = await openDatabase(config, "own", () => undefined);
    await Promise.all([1, 2, 3, 4].map(() => pool.query("SELECT")));
    expect(pool.totalCount).toBe(2);
    await close();
    expect(() => readConfig({ DATABASE_URL: `${DATABASE_URL}x` })).toThrow("connection_limit");
  });

  it("is told that its schema is not used", async () => {
    expect(await open(urlAt(given.host, "schema=public"))).toEqual([]);
    expect(await open(urlAt(given.host, "schema=plans"))).toEqual([
      expect.stringContaining('"plans", which is not used. All data is in public'),
    ]);
  });
});

describe("a role", () => {
  it("is told which privilege it lacks, and needs no other", async () => {
    const owner = await emptyDatabase();
    const { role, url } = await asNewRole(owner);
    await expect(open(url)).rejects.toThrow("needs USAGE and CREATE on the schema public");
    await sql(owner, `GRANT CREATE ON SCHEMA public TO ${role}`);
    expect(await open(url)).toEqual([]);
    await sql(owner, `REVOKE ALL ON SEQUENCE tokens_id_seq FROM ${role}`);
    await expect(open(url)).rejects.toThrow(`GRANT USAGE ON SEQUENCE tokens_id_seq TO "${role}"`);
    await sql(owner, `REVOKE DELETE ON tags FROM ${role}`);
    await expect(open(url)).rejects.toThrow(/GRANT DELETE ON tags .*and 1 more/);
  });
});
