import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { REQUIRED_SERIES } from "../src/situation/series.js";
import { formatTime, measure, printTable } from "./measure.js";
import { COSTSHARE, withFolder } from "./server.js";
import { generateSituation } from "./situations.js";

const REPORT_PEAK =
  'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';

export function benchFiles(): Promise<void> {
  return withFolder(async (folder) => {
    const rows = [];
    for (const playerCount of [100, 1000, 2500]) {
      const file = path.join(folder, "long.csv");
      fs.writeFileSync(file, longCsv(playerCount, 365));
      let output = "";
      const time = await measure(() => {
        output = execFileSync(
          process.execPath,
          ["--import", REPORT_PEAK, COSTSHARE, "solve", file],
          { encoding: "utf8" },
        );
      });
      const megabytes = [
        fs.statSync(file).size / 1024,
        Number(output.trim().split("\n").at(-1)),
      ].map((size) => `${(size / 1024).toFixed(0)} MB`);
      rows.push([
        `${playerCount.toLocaleString("en-US")} x 365`,
        megabytes[0],
        formatTime(time),
        megabytes[1],
      ]);
    }
    printTable(
      "`costshare solve` on a long CSV, from start to exit",
      ["Situation", "File", "Time", "Peak memory"],
      rows,
    );
  });
}

function longCsv(playerCount: number, periodCount: number): string {
  const lines = generateSituation("seasonal", playerCount, periodCount).players.flatMap((player) =>
    Array.from({ length: periodCount }, (_, t) =>
      [player.name, t + 1, ...REQUIRED_SERIES.map((series) => player[series][t])].join(),
    ),
  );
  return `player,period,demand,production_cost,holding_cost,backlog_cost\n${lines.join("\n")}\n`;
}
