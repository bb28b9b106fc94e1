import autocannon from "autocannon";
import { median, printTable } from "./measure.js";
import { creation, request, withPostgres, withServer } from "./server.js";
import { generateSituation } from "./situations.js";

const ROUNDS = 3;
const SECONDS = 4;

const QUERIES = [
  "{ __typename }",
  '{ scenario(name: "Pool") { game { owenPoint { total } } } }',
  '{ scenario(name: "Pool") { game { owenPoint { total shares { amount player { name } } } } } }',
];

export function benchThroughput(): Promise<void> {
  return withPostgres((databaseUrl) =>
    withServer(databaseUrl, async ({ endpoint, send }) => {
      await send(creation("Pool", generateSituation("seasonal", 20, 52)));
      const rates: number[][] = QUERIES.map(() => []);
      // The queries take turns, so that a slow spell falls on all of them. The first round warms up.
      for (let round = 0; round <= ROUNDS; round++) {
        for (const [index, query] of QUERIES.entries()) {
          const body = request(query);
          const { requests, errors, non2xx, mismatches } = await autocannon({
            url: endpoint,
            method: "POST",
            headers: { "content-type": "application/json" },
            body,
            expectBody: `${JSON.stringify({ data: await send(body) })}\n`,
            connections: 16,
            duration: SECONDS,
          });
          if (errors + non2xx + mismatches > 0) {
            throw new Error(`Some answers to ${query} were wrong.`);
          }
          if (round > 0) rates[index].push(requests.average);
        }
      }
      const medians = rates.map(median);
      printTable(
        "Warm queries on a saved 20 x 52 scenario, 16 connections",
        ["Query", "Requests a second", "Share of the first"],
        medians.map((rate, index) => [
          `\`${QUERIES[index]}\``,
          rate.toFixed(0),
          `${((100 * rate) / medians[0]).toFixed(0)}%`,
        ]),
      );
    }),
  );
}
