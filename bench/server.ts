import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { openEmbeddedPostgres } from "../src/db/embedded/embeddedPostgres.js";
import type { SituationInput } from "../src/situation/parseSituation.js";

export const COSTSHARE = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

export interface Server {
  readonly endpoint: string;
  /** Sends a body from `request`, and fails on any error. */
  send<Data>(body: string, token?: string): Promise<Data>;
  /** The most memory that the process has had, in megabytes. Needs Linux. */
  peakMegabytes(): number;
}

export const request = (query: string, variables?: object): string =>
  JSON.stringify({ query, variables });

export const creation = (name: string, situation: SituationInput): string =>
  request(
    "mutation ($input: ScenarioCreateInput!) { scenarioCreate(input: $input) { scenario { id } userErrors { message } } }",
    {
      input: { name, situation },
    },
  );

export async function withFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "costshare-bench-"));
  return work(folder).finally(() => fs.rmSync(folder, { recursive: true }));
}

/** Runs `work` with the URL of a new embedded Postgres. */
export function withPostgres<T>(work: (url: string) => Promise<T>): Promise<T> {
  return withFolder(async (folder) => {
    const postgres = await openEmbeddedPostgres(folder);
    return work(postgres.url).finally(() => postgres.stop());
  });
}

/** Runs `work` beside a newly started server, with a heap of 1 GB. */
export async function withServer<T>(
  DATABASE_URL: string,
  work: (server: Server) => Promise<T>,
  settings: NodeJS.ProcessEnv = {},
): Promise<T> {
  const child = spawn(process.execPath, ["--max-old-space-size=1024", COSTSHARE, "serve"], {
    env: { DATABASE_URL, PORT: "0", ...settings },
    stdio: ["ignore", "pipe", "ignore"],
  });
  const ended = once(child, "exit");
  const [greeting] = await Promise.race([once(child.stdout, "data"), ended]);
  const url = /http:\S+/.exec(String(greeting))?.[0];
  if (!url) throw new Error("The server did not start.");

  const endpoint = `${url}/graphql`;
  const server: Server = {
    endpoint,
    async send(body, token) {
      const response = await fetch(endpoint, {
        method: "POST",
        headers: {
          "content-type": "application/json",
          ...(token && { authorization: `Bearer ${token}` }),
        },
        body,
      });
      const text = await response.text();
      if (/"errors":|"userErrors":\[\{/.test(text)) throw new Error(text.slice(0, 500));
      return JSON.parse(text).data;
    },
    peakMegabytes: () =>
      Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1]) /
      1024,
  };
  return work(server).finally(() => (child.kill(), ended));
}
