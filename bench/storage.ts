import pg from "pg";
import type { SituationInput } from "../src/situation/parseSituation.js";
import { REQUIRED_SERIES } from "../src/situation/series.js";
import { formatRatio, formatTime, median, printTable, timeOnce } from "./measure.js";
import { creation, request, withPostgres, withServer } from "./server.js";
import { generateSituation } from "./situations.js";

const ROUNDS = 3;
const READ = `query ($name: String) { scenario(name: $name) { game {
  owenPoint { shares { amount } } essentialPlayers { player { name } savingsForOthers } } } }`;

export interface RoundTrip {
  readonly save: number;
  readonly read: number;
  readonly megabytes: number;
}

export function benchStorage(): Promise<void> {
  const situation = generateSituation("seasonal", 1000, 365);
  return withPostgres(async (url) => {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      rounds.push({
        api: await throughApi(url, `Large ${round}`, situation),
        alone: await throughPg(url, situation),
      });
    }
    const [api, alone] = [rounds.map((round) => round.api), rounds.map((round) => round.alone)].map(
      (trips) => {
        const [save, read] = [
          median(trips.map((trip) => trip.save)),
          median(trips.map((trip) => trip.read)),
        ];
        return { save, read, both: save + read };
      },
    );
    const labels = { save: "Save", read: "Cold read", both: "Both" };
    printTable(
      `Saving and reading 1,000 x 365 (the server's peak memory: ${Math.max(...rounds.map((round) => round.api.megabytes)).toFixed(0)} MB)`,
      ["Work", "Through the API", "Through pg alone", "Ratio"],
      (["save", "read", "both"] as const).map((work) => [
        labels[work],
        formatTime(api[work]),
        formatTime(alone[work]),
        formatRatio(api[work], alone[work]),
      ]),
    );
  });
}

/** Saves on one new server, then asks another for the Owen point and the essential players. */
export async function throughApi(
  url: string,
  name: string,
  situation: SituationInput,
): Promise<RoundTrip> {
  const onNewServer = (body: string): Promise<number[]> =>
    withServer(url, async (server) => [
      await timeOnce(() => server.send(body)),
      server.peakMegabytes(),
    ]);
  const [save, savePeak] = await onNewServer(creation(name, situation));
  const [read, readPeak] = await onNewServer(request(READ, { name }));
  return { save, read, megabytes: Math.max(savePeak, readPeak) };
}

/** The same numbers into a copy of the same table and back, by the fastest way we know, with no checks and no solving. */
async function throughPg(
  url: string,
  { players }: SituationInput,
): Promise<Omit<RoundTrip, "megabytes">> {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  await client.query("CREATE TABLE bare (LIKE player_series INCLUDING ALL)");
  const save = await timeOnce(() =>
    client.query(
      `INSERT INTO bare (scenario_id, content_hash, demand, production_cost, holding_cost, backlog_cost)
       SELECT 1, name, d::numeric[], p::numeric[], h::numeric[], b::numeric[]
       FROM unnest($1::text[], $2::text[], $3::text[], $4::text[], $5::text[]) AS given (name, d, p, h, b)`,
      [
        players.map(({ name }) => name),
        ...REQUIRED_SERIES.map((series) => players.map((player) => `{${String(player[series])}}`)),
      ],
    ),
  );
  const read = await timeOnce(async () => {
    const text =
      "SELECT demand::text, production_cost::text, holding_cost::text, backlog_cost::text FROM bare";
    const { rows } = await client.query<string[]>({ text, rowMode: "array" });
    return rows.map((row) => row.map((literal) => JSON.parse(`[${literal.slice(1, -1)}]`)));
  });
  await client.query("DROP TABLE bare");
  await client.end();
  return { save, read };
}
