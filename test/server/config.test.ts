import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { checkServerSettings, readConfig, SETTING_NAMES } from "../../src/server/config.js";
import { costshare } from "../support/processes.js";
import { emptyDatabase, sql } from "../support/resources.js";
import { startTestServer } from "../support/server.js";

describe("the settings", () => {
  it("have defaults, also where a variable is empty", () => {
    expect(readConfig({ PORT: "", DATABASE_URL: " " })).toMatchObject({
      PORT: 4000,
      HOST: "127.0.0.1",
      DATABASE_URL: undefined,
      COSTSHARE_AUTH: "none",
    });
  });

  it.each([
    [{ PORT: "http" }, 'PORT is "http". Set it to a whole number from 0 to 65535.'],
    [{ PORT: "70000" }, 'PORT is "70000". Set it to a whole number from 0 to 65535.'],
    [{ COSTSHARE_AUTH: "yes" }, 'COSTSHARE_AUTH is "yes". Set it to one of none, token.'],
    [
      { DATABASE_URL: "mysql://me:secret@host/db" },
      "DATABASE_URL is not usable. Set it to a URL such as",
    ],
    [{ COSTSHARE_CORS_ORIGINS: "https://a.example/app" }, "Set it to origins separated by commas"],
    [{ COSTSHARE_TRUSTED_PROXIES: "true" }, "Set it to addresses or ranges"],
    [{ COSTSHARE_OIDC_REQUIRED_CLAIMS: "hd" }, "such as hd=example.com"],
    [{ COSTSHARE_AUTH: "token", COSTSHARE_OIDC_MAX_TOKEN_DAYS: "0" }, "Set all of"],
    [{ HOST: "0.0.0.0" }, 'HOST is "0.0.0.0", but logins are off.'],
    [{ HOST: "127.example.com" }, "but logins are off."],
    [{ COSTSHARE_AUTH: "token", COSTSHARE_OIDC_ISSUER: "x" }, "Set all of COSTSHARE_OIDC_ISSUER"],
  ])("refuse %j", (environment, message) => {
    expect(() => checkServerSettings(readConfig(environment))).toThrow(message);
  });

  it("allow any host with logins on", () => {
    expect(() =>
      checkServerSettings(readConfig({ HOST: "0.0.0.0", COSTSHARE_AUTH: "token" })),
    ).not.toThrow();
  });

  it("are all in the manual", () => {
    const manual = fs.readFileSync(new URL("../../docs/operations.md", import.meta.url), "utf8");
    expect(SETTING_NAMES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
  });
});

describe("a server that cannot start", () => {
  async function complaintOf(settings) {
    const { code, stdout, stderr } = await costshare(["serve"], settings);
    expect([code, stdout, stderr]).toEqual([1, "", expect.stringMatching(/^error: .+\n$/)]);
    return stderr;
  }

  it("says that the port is taken", async () => {
    const { url, databaseUrl } = await startTestServer();
    expect(await complaintOf({ PORT: new URL(url).port, DATABASE_URL: databaseUrl })).toContain(
      "is taken. Set another PORT",
    );
  });

  it("says that the database is unreachable, without its password", async () => {
    const { url, close } = await startTestServer();
    await close();
    const complaint = await complaintOf({
      DATABASE_URL: `postgresql://me:secret@${new URL(url).host}/db`,
    });
    expect(complaint).toContain("Cannot reach the database at 127.0.0.1");
    expect(complaint).not.toContain("secret");
  });

  it("says that the database is newer, and leaves it untouched", async () => {
    const DATABASE_URL = await emptyDatabase();
    await sql(
      DATABASE_URL,
      "CREATE TABLE _prisma_migrations AS SELECT '9999_future' migration_name, '' checksum, now() finished_at, NULL rolled_back_at",
    );
    expect(await complaintOf({ DATABASE_URL })).toContain("newer than this release");
    expect(await sql(DATABASE_URL, "SELECT relname FROM pg_stat_user_tables")).toEqual([
      { relname: "_prisma_migrations" },
    ]);
  });
});
