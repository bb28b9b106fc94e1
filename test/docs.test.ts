import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "./support/resources.js";
import { startTestServer } from "./support/server.js";

const ROOT = new URL("../", import.meta.url);
const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...fs.readdirSync(new URL("docs", ROOT)).map((file) => `docs/${file}`),
].filter((page) => page.endsWith(".md"));
const read = (page) => fs.readFileSync(new URL(page, ROOT), "utf8");

// A query, and the answer if that is the next block.
const EXAMPLE = /```graphql\n([^`]+)```(?:\s*```json\n([^`]+)```)?/g;

/** The ids in an answer, under aliases such as `forkId`, by which later queries ask for them. */
function idsIn(value) {
  if (typeof value !== "object" || value === null) return {};
  return Object.assign(
    {},
    ...Object.entries(value).map(([key, inner]) =>
      key.endsWith("Id") ? { [key]: inner } : idsIn(inner),
    ),
  );
}

describe("the manual", () => {
  it.each(PAGES.filter((page) => read(page).includes("```graphql")))(
    "shows real answers in %s",
    async (page) => {
      const { api, close } = await startTestServer({ COSTSHARE_DATA_DIR: scratchFolder() });
      const ids = {};
      for (const [, query, answer] of read(page).matchAll(EXAMPLE)) {
        const data = await api.query(query, ids);
        if (answer) expect({ data }).toEqual(JSON.parse(answer));
        Object.assign(ids, idsIn(data));
      }
      await close();
    },
  );

  it("links only to files that exist", () => {
    const broken = PAGES.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
        .map(([, target]) => new URL(target, new URL(page, ROOT)))
        .filter((file) => !fs.existsSync(file)),
    );
    expect(broken.map(String)).toEqual([]);
  });
});
