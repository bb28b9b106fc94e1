import { describe, expect, it } from "vitest";
import { demands, lines, read } from "./support.js";

// What the random files do not cover, as the programs write it.
const FILES = {
  "pandas' pivot_table with its level of values": lines(
    ",,value,value,value",
    "period,,2025-01,2025-02,2025-03",
    "player,series,,,",
    "A,demand,11,12,13",
    "A,production_cost,2,3,4",
    "B,demand,21,22,23",
    "B,production_cost,5,6,7",
  ),
  "a tabular pivot table with a filter and subtotals": lines(
    "Product,(All),,,,",
    "",
    "Sum of value,,Month,,,",
    "Plant,Measure,Jan,Feb,Mar,Grand Total",
    "A,demand,11,12,13,36",
    ",production cost,2,3,4,9",
    "A Total,,13,15,17,45",
    "B,demand,21,22,23,66",
    ",production cost,5,6,7,18",
    "B Total,,26,28,30,84",
    "Grand Total,,39,43,47,129",
  ),
  "a pivot table with two values under each month": lines(
    ",Column Labels,,,,,,,",
    ",Jan,,Feb,,Mar,,Total Sum of demand,Total Average of unit cost",
    "Row Labels,Sum of demand,Average of unit cost,Sum of demand,Average of unit cost,Sum of demand,Average of unit cost,,",
    "A,11,2,12,3,13,4,36,3",
    "B,21,5,22,6,23,7,66,6",
    "Grand Total,32,3.5,34,4.5,36,5.5,102,4.5",
  ),
  "a pivot table in outline form": lines(
    "Plant,Month,Sum of demand,Average of unit cost",
    "A,,36,3",
    ",Jan,11,2",
    ",Feb,12,3",
    ",Mar,13,4",
    "B,,66,6",
    ",Jan,21,5",
    ",Feb,22,6",
    ",Mar,23,7",
    "Grand Total,,102,4.5",
  ),
  "a compact pivot table grouped by years and quarters": lines(
    "Row Labels,Sum of demand,Average of unit cost",
    "A,36,3",
    "2024,11,2",
    "Qtr4,11,2",
    "Dec,11,2",
    "2025,25,3.5",
    "Qtr1,25,3.5",
    "Jan,12,3",
    "Feb,13,4",
    "B,66,6",
    "2024,21,5",
    "Qtr4,21,5",
    "Dec,21,5",
    "2025,45,6.5",
    "Qtr1,45,6.5",
    "Jan,22,6",
    "Feb,23,7",
    "Grand Total,102,4.5",
  ),
  "pandas' margins": lines(
    "player,series,1,2,3,All",
    "A,demand,11,12,13,12",
    "A,production_cost,2,3,4,3",
    "B,demand,21,22,23,22",
    "B,production_cost,5,6,7,6",
    "All,,9,10,11,10",
  ),
  "tables with the series in their corners": lines(
    "Demand,1,2,3",
    "A,11,12,13",
    "B,21,22,23",
    "",
    "Production cost,1,2,3",
    "A,2,3,4",
    "B,5,6,7",
  ),
  "tables with the player in their corners": lines(
    "A,Jan,Feb,Mar",
    "demand,11,12,13",
    "unit cost,2,3,4",
    "",
    "B,Jan,Feb,Mar",
    "demand,21,22,23",
    "unit cost,5,6,7",
  ),
  "a list from SAP": lines(
    "20.12.2025   Dynamic List Display   1",
    "-".repeat(40),
    "|Plnt|Material|Period |Requirement|BUn|Unit cost|",
    "|A   |4711    |01.2025|     11,000|KG |     2,00|",
    "|A   |4711    |02.2025|     12,000|KG |     3,00|",
    "|A   |4711    |03.2025|     13,000|KG |     4,00|",
    "|B   |4711    |01.2025|     21,000|KG |     5,00|",
    "|B   |4711    |02.2025|     22,000|KG |     6,00|",
    "|B   |4711    |03.2025|     23,000|KG |     7,00|",
    "|**  |        |       |    102,000|KG |         |",
  ),
};

describe("one situation", () => {
  it.each(Object.entries(FILES))("is read from %s", async (_, file) => {
    const parsed = await read(file);
    expect([demands(parsed), [...parsed.situation.productionCost]]).toEqual([
      { A: [11, 12, 13], B: [21, 22, 23] },
      [2, 3, 4, 5, 6, 7],
    ]);
  });
});
