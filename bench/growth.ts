import pg from "pg";
import { formatRatio, formatTime, median, printTable, timeOnce } from "./measure.js";
import { creation, request, type Server, withPostgres, withServer } from "./server.js";
import { generateSituation } from "./situations.js";
import { throughApi } from "./storage.js";

/** What was measured, at the base size and at ten times that. */
type Row = [work: string, base: number, large: number, format: (figure: number) => string];

const SCALES = [1, 10];
const SMALL = generateSituation("seasonal", 20, 52);
const READS = 1000;

const megabytes = (figure: number): string => `${figure.toFixed(0)} MB`;

export async function benchGrowth(): Promise<void> {
  const groups: Record<string, Row[]> = {
    "100 to 1,000 players, 365 periods": await sizes((scale) => [100 * scale, 365]),
    "100 to 1,000 periods, 365 players": await sizes((scale) => [365, 100 * scale]),
    "100 to 1,000 versions": await counts(saveVersions, {
      "the latest version":
        '{ scenario(name: "Grown") { latest { game { owenPoint { total } } } } }',
      "the first page":
        '{ scenario(name: "Grown") { versions { totalCount nodes { number message } } } }',
    }),
    "100 to 1,000 scenarios": await counts(saveScenarios, {
      "one by name": '{ scenario(name: "Scenario 7") { game { owenPoint { total } } } }',
      "the first page": "{ scenarios { nodes { name latest { number } } } }",
    }),
  };
  printTable(
    "Ten times the size",
    ["Growth", "Work", "Base", "Ten times", "Ratio"],
    Object.entries(groups).flatMap(([growth, rows]) =>
      rows.map(([work, base, large, format], index) => [
        index === 0 ? growth : "",
        work,
        format(base),
        format(large),
        formatRatio(large, base),
      ]),
    ),
  );
}

async function sizes(
  sizeAt: (scale: number) => [players: number, periods: number],
): Promise<Row[]> {
  const trips = [];
  for (const scale of SCALES) {
    trips.push(
      await withPostgres((url) =>
        throughApi(url, "Grown", generateSituation("seasonal", ...sizeAt(scale))),
      ),
    );
  }
  const [base, large] = trips;
  return [
    ["save", base.save, large.save, formatTime],
    ["cold read", base.read, large.read, formatTime],
    ["peak memory", base.megabytes, large.megabytes, megabytes],
  ];
}

/** Fills two databases, then asks two new servers in turn, so that both are equally warmed up. */
function counts(
  fill: (server: Server, count: number) => Promise<void>,
  queries: Record<string, string>,
): Promise<Row[]> {
  const filled = async (url: string, count: number): Promise<number[]> => {
    const figures = await withServer(url, async (server) => [
      await timeOnce(() => fill(server, count)),
      server.peakMegabytes(),
    ]);
    // Autovacuum does this within a minute. Until then, Postgres takes the tables for empty and scans them.
    const pool = new pg.Pool({ connectionString: url });
    await pool.query("ANALYZE").finally(() => pool.end());
    return figures;
  };
  return withPostgres((baseUrl) =>
    withPostgres(async (largeUrl) => {
      const [base, large] = [await filled(baseUrl, 100), await filled(largeUrl, 1000)];
      const reads = await withServer(baseUrl, (one) =>
        withServer(largeUrl, (other) => inTurn([one, other], queries)),
      );
      return [
        ["saving them all", base[0], large[0], formatTime],
        ...reads,
        ["peak memory", base[1], large[1], megabytes],
      ];
    }),
  );
}

async function inTurn(servers: Server[], queries: Record<string, string>): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [work, query] of Object.entries(queries)) {
    const times: number[][] = [[], []];
    for (let read = 0; read < 2 * READS; read++) {
      times[read % 2].push(await timeOnce(() => servers[read % 2].send(request(query))));
    }
    rows.push([work, median(times[0]), median(times[1]), formatTime]);
  }
  return rows;
}

async function saveVersions({ send }: Server, count: number): Promise<void> {
  const COMMIT = `mutation ($id: ID!, $base: Int!, $value: Decimal!) { scenarioCommit(id: $id, input: { baseVersion: $base,
    edits: { set: [{ player: "F1", period: "1", series: DEMAND, value: $value }] } }) { userErrors { message } } }`;
  const { scenarioCreate } = await send<{ scenarioCreate: { scenario: { id: string } } }>(
    creation("Grown", SMALL),
  );
  for (let base = 1; base < count; base++) {
    await send(request(COMMIT, { id: scenarioCreate.scenario.id, base, value: base + 0.5 }));
  }
}

async function saveScenarios({ send }: Server, count: number): Promise<void> {
  for (let made = 0; made < count; made++) await send(creation(`Scenario ${made}`, SMALL));
}
