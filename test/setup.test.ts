import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, it, vi } from "vitest";

const read = (file) => fs.readFileSync(new URL(`../${file}`, import.meta.url), "utf8");
const { engines } = JSON.parse(read("package.json"));

describe("the Node versions", () => {
  it("are those of the README, and of Prisma", () => {
    const numbers = (text) =>
      text.match(/\d+(\.\d*[1-9])?(?=\.0|\b)/g).filter((one) => one !== "0");
    expect(numbers(/You need Node.*/.exec(read("README.md"))[0])).toEqual(
      expect.arrayContaining(numbers(engines.node)),
    );
    expect(numbers(JSON.parse(read("node_modules/prisma/package.json")).engines.node)).toEqual(
      numbers(engines.node),
    );
  });

  it.each(["20.18.3", "22.11.0", "23.5.0"])("leave out %s, which the set-up refuses", (version) => {
    const pretend = `data:text/javascript,Object.defineProperty(process.versions,"node",{value:"${version}"})`;
    const { status, stderr } = spawnSync(
      process.execPath,
      ["--import", pretend, "scripts/setup.js"],
      { encoding: "utf8" },
    );
    expect([status, stderr]).toEqual([1, expect.stringContaining(engines.node)]);
  });
});

describe("Prisma's CLI", () => {
  it("is given the database, with the schema that Costshare uses", async () => {
    const { loadConfigFromFile } = await import("@prisma/config");
    vi.stubEnv("DATABASE_URL", "postgresql://ann@host/db?schema=plans&sslmode=require");
    const { config } = await loadConfigFromFile({}).finally(() => vi.unstubAllEnvs());
    expect(config.datasource.url).toBe("postgresql://ann@host/db?schema=public&sslmode=require");
  });
});
