// How long one user's small query takes beside another's load. The load comes from a thread, so that
// sending and receiving it does not delay the measuring.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { formatTime, median, printTable, timeOnce } from "./measure.js";
import { COSTSHARE, creation, request, withPostgres, withServer } from "./server.js";
import { generateSituation } from "./situations.js";

const SECONDS = 5;
const WARM_UP_RUNS = 300;
const PAUSE_MS = 10;
const SMALL_QUERY = request('{ scenario(name: "Small") { game { owenPoint { total } } } }');

// Sends each body again and again, until it is ended. It reports the start of each answer.
const LOADER = `
const { parentPort, workerData: { endpoint, token, bodies } } = require("node:worker_threads");
const headers = { "content-type": "application/json", authorization: "Bearer " + token };
for (const text of bodies) {
  const body = Buffer.from(text);
  const send = () => require("node:http").request(endpoint, { method: "POST", headers }, (answer) => {
    let start;
    answer.on("data", (chunk) => (start ??= chunk.toString("utf8", 0, 300)));
    answer.on("end", () => (parentPort.postMessage(start), send()));
  }).end(body);
  send();
}`;

const copies = (count: number, body: (index: number) => string): string[] =>
  Array.from({ length: count }, (_, index) => body(index));
const onScenario = (name: string, selection: string): string =>
  request(`{ scenario(name: "${name}") { ${selection} } }`);
const scaling = (factor: number): string =>
  `edits: { scale: [{ series: DEMAND, factor: ${factor} }] }`;

export function benchFairness(): Promise<void> {
  const situation = generateSituation("seasonal", 2700, 365);
  const unsaved = request(
    "query ($situation: SituationInput) { game(situation: $situation) { owenPoint { total } } }",
    { situation },
  );
  const loads: Record<string, string[]> = {
    None: [],
    "4 unsaved games of 2,700 x 365": copies(4, () => unsaved),
    "4 reads of all its numbers": copies(4, () =>
      onScenario("Large", "game { players { demand productionCost holdingCost backlogCost } }"),
    ),
    "4 previews of its merge, with diffs": copies(4, () =>
      onScenario(
        "Large",
        `commitPreview(input: { baseVersion: 1, merge: true, edits: { removePlayers: ["F1"] } }) { userErrors { message } diff { cells { totalCount } } }`,
      ),
    ),
    "12 estimates of the Shapley value": copies(12, (seed) =>
      onScenario("Medium", `game { shapleyEstimate(samples: 1000, seed: ${seed}) { total } }`),
    ),
    "4 pages of 1,000 coalitions with scarcity": copies(4, () =>
      onScenario("Plants", "game { coalitions(size: 10, first: 1000) { nodes { cost } } }"),
    ),
    "100 what-ifs of 100 x 52": copies(100, () =>
      onScenario("Medium", `game { whatIf(${scaling(2)}) { owenPoint { shares { amount } } } }`),
    ),
  };

  return withPostgres(async (DATABASE_URL) => {
    const [token, smallToken] = ["loader", "other"].map((name) =>
      execFileSync(process.execPath, [COSTSHARE, "user", "add", name], {
        env: { DATABASE_URL },
        encoding: "utf8",
        stdio: "pipe",
      }).trim(),
    );
    const settings = { COSTSHARE_AUTH: "token", COSTSHARE_RATE_LIMIT: "1000000" };
    await withServer(
      DATABASE_URL,
      async ({ endpoint, send, peakMegabytes }) => {
        await send(creation("Small", generateSituation("seasonal", 20, 52)), smallToken);
        await send(creation("Medium", generateSituation("seasonal", 100, 52)), token);
        await send(creation("Plants", generateSituation("plants", 20, 52)), token);
        const { scenarioCreate } = await send<{ scenarioCreate: { scenario: { id: string } } }>(
          creation("Large", situation),
          token,
        );
        await send(
          request(
            `mutation { scenarioCommit(id: "${scenarioCreate.scenario.id}", input: { baseVersion: 1, edits: { removePlayers: ["F2"] } }) { userErrors { message } } }`,
          ),
          token,
        );

        for (let run = 0; run < WARM_UP_RUNS; run++) await send(SMALL_QUERY, smallToken);
        const rows = [];
        for (const [name, bodies] of Object.entries(loads)) {
          const loader = new Worker(LOADER, {
            eval: true,
            execArgv: [],
            workerData: { endpoint, token, bodies },
          });
          const answers: string[] = [];
          loader.on("message", (start: string) => answers.push(start));
          await once(loader, "online");
          const times = [];
          for (const end = Date.now() + 1000 * SECONDS; Date.now() < end; await sleep(PAUSE_MS)) {
            times.push(await timeOnce(() => send(SMALL_QUERY, smallToken)));
          }
          await loader.terminate();
          const refused = answers.find((start) => /"errors":|"userErrors":\[\{/.test(start));
          if (refused) throw new Error(`${name}: ${refused}`);
          times.sort((a, b) => a - b);
          rows.push([
            name,
            String(answers.length),
            ...[median(times), times[Math.floor(0.99 * times.length)], Math.max(...times)].map(
              formatTime,
            ),
            `${peakMegabytes().toFixed(0)} MB`,
          ]);
        }
        printTable(
          `Another user's small query, for ${SECONDS} s beside each load. None failed.`,
          [
            "Load, sent again and again",
            "Answered",
            "Median",
            "99th percentile",
            "Slowest",
            "Peak memory so far",
          ],
          rows,
        );
      },
      settings,
    );
  });
}
