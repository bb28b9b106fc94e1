// Kills servers, workers and Postgres with SIGKILL while users work, then checks that all that was
// acknowledged is whole. Everything runs on loopback, in a temporary folder. `npm run soak -- 10` kills ten times.
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { COSTSHARE, withFolder } from "../../bench/server.js";
import { seededRandom } from "../../src/numbers/seededRandom.js";
import { Planner } from "./planner.js";
import { logs, startCostshare, startDatabase } from "./victims.js";

const KILLS = Number(process.argv[2] ?? 100);
const HABITS = [
  { players: 5, periods: 12, pauseMs: 200 },
  { players: 30, periods: 20, pauseMs: 300 },
  // Large enough to be answered on another thread.
  { players: 70, periods: 365, pauseMs: 3000 },
];

const random = seededRandom(1);
const faults: string[] = [];
const report = (fault: unknown): void => void faults.push(String(fault).slice(0, 3000));

await withFolder(async (folder) => {
  const database = await startDatabase(folder);
  const env = {
    DATABASE_URL: database.url,
    PORT: "0",
    COSTSHARE_AUTH: "token",
    COSTSHARE_RATE_LIMIT: "1000000",
    COSTSHARE_MAX_JOBS_PER_USER: "1000",
    COSTSHARE_LOG_LEVEL: "error",
  };
  const processes = await Promise.all(
    (["serve", "serve", "worker"] as const).map((kind) => startCostshare(kind, env, report)),
  );
  const victims = [...processes, database];
  const [killed, verified] = [new AbortController(), new AbortController()];
  try {
    const planners = HABITS.map((habits, index) => {
      const token = execFileSync(process.execPath, [COSTSHARE, "user", "add", `user${index}`], {
        env,
        stdio: "pipe",
      });
      return new Planner(
        String(token).trim(),
        habits,
        () => processes[Math.random() < 0.5 ? 0 : 1].url,
      );
    });
    await Promise.all(planners.map((planner) => planner.begin()));
    const working = planners.map((planner) => planner.work(killed.signal).catch(report));
    for (const planner of planners) void planner.follow(verified.signal);

    const kills: Record<string, number> = {};
    for (let kill = 1; kill <= KILLS && faults.length === 0; kill++) {
      await sleep(100 + 700 * random());
      const victim = victims[Math.floor(random() * victims.length)];
      await victim.killAndRestart();
      kills[victim.kind] = (kills[victim.kind] ?? 0) + 1;
      if (kill % 10 === 0) console.log("Killed so far:", kills);
    }
    killed.abort();
    await Promise.all(working);
    await Promise.all(planners.map((planner) => planner.verify().catch(report)));
    console.table(
      planners.map(({ versionIds, agreements, analysisIds, cursors }) => ({
        versions: versionIds.length,
        agreements: agreements.length,
        analyses: analysisIds.length,
        events: cursors.length,
      })),
    );
  } finally {
    killed.abort();
    verified.abort();
    for (const victim of victims) await victim.stop();
  }
});

if (faults.length === 0) console.log("All that was acknowledged is whole.");
else console.error([...logs.slice(-10), ...faults].join("\n"));
process.exitCode = faults.length === 0 ? 0 : 1;
