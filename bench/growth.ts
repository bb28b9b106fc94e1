import { formatRatio, formatTime, measure, printTable, timeOnce } from "./measure.js";
import { creation, request, type Server, withPostgres, withServer } from "./server.js";
import { generateSituation } from "./situations.js";
import { throughApi } from "./storage.js";

/** Milliseconds by the name of the work, and the server's peak memory. */
interface Figures {
  readonly times: Record<string, number>;
  readonly megabytes: number;
}

const SMALL = generateSituation("seasonal", 20, 52);
const READS = 200;

export async function benchGrowth(): Promise<void> {
  const rows = [
    ...(await compare("100 to 1,000 players, 365 periods", (scale) => ofSize(100 * scale, 365))),
    ...(await compare("100 to 1,000 periods, 365 players", (scale) => ofSize(365, 100 * scale))),
    ...(await compare("100 to 1,000 versions", (scale) => withVersions(100 * scale))),
    ...(await compare("100 to 1,000 scenarios", (scale) => withScenarios(100 * scale))),
  ];
  printTable("Ten times the size", ["Growth", "Work", "Base", "Ten times", "Ratio"], rows);
}

async function compare(
  growth: string,
  figuresAt: (scale: number) => Promise<Figures>,
): Promise<string[][]> {
  const [base, large] = [await figuresAt(1), await figuresAt(10)];
  const rows = Object.entries(base.times).map(([work, time]) => [
    work,
    formatTime(time),
    formatTime(large.times[work]),
    formatRatio(large.times[work], time),
  ]);
  rows.push([
    "peak memory",
    ...[base, large].map(({ megabytes }) => `${megabytes.toFixed(0)} MB`),
    formatRatio(large.megabytes, base.megabytes),
  ]);
  return rows.map((row, index) => [index === 0 ? growth : "", ...row]);
}

function ofSize(playerCount: number, periodCount: number): Promise<Figures> {
  return withPostgres(async (url) => {
    const { save, read, megabytes } = await throughApi(
      url,
      "Grown",
      generateSituation("seasonal", playerCount, periodCount),
    );
    return { times: { save, "cold read": read }, megabytes };
  });
}

function withVersions(count: number): Promise<Figures> {
  const COMMIT = `mutation ($id: ID!, $base: Int!, $value: Decimal!) { scenarioCommit(id: $id, input: { baseVersion: $base,
    edits: { set: [{ player: "F1", period: "1", series: DEMAND, value: $value }] } }) { userErrors { message } } }`;
  return afterFilling(
    async ({ send }) => {
      const { scenarioCreate } = await send<{ scenarioCreate: { scenario: { id: string } } }>(
        creation("Grown", SMALL),
      );
      for (let base = 1; base < count; base++)
        await send(request(COMMIT, { id: scenarioCreate.scenario.id, base, value: base + 0.5 }));
    },
    {
      "the latest version":
        '{ scenario(name: "Grown") { latest { game { owenPoint { total } } } } }',
      "the first page":
        '{ scenario(name: "Grown") { versions { totalCount nodes { number message } } } }',
    },
  );
}

function withScenarios(count: number): Promise<Figures> {
  return afterFilling(
    async ({ send }) => {
      for (let made = 0; made < count; made++) await send(creation(`Scenario ${made}`, SMALL));
    },
    {
      "one by name": '{ scenario(name: "Scenario 7") { game { owenPoint { total } } } }',
      "the first page": "{ scenarios { nodes { name latest { number } } } }",
    },
  );
}

/** Times the filling, then each query on a new server, so that both sizes are equally warmed up. */
function afterFilling(
  fill: (server: Server) => Promise<void>,
  queries: Record<string, string>,
): Promise<Figures> {
  return withPostgres(async (url) => {
    const [filling, megabytes] = await withServer(url, async (server) => [
      await timeOnce(() => fill(server)),
      server.peakMegabytes(),
    ]);
    const times: Record<string, number> = { "saving them all": filling };
    await withServer(url, async ({ send }) => {
      for (const [work, query] of Object.entries(queries)) {
        const total = await measure(async () => {
          for (let read = 0; read < READS; read++) await send(request(query));
        });
        times[work] = total / READS;
      }
    });
    return { times, megabytes };
  });
}
