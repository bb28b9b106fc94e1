import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { Game } from "../../src/game/game.js";
import { texts } from "../support/games.js";
import { messages, read, sample, SAMPLES } from "./support.js";

const NONE = /^$/;

/** The samples that give the shares of clean.csv, with the warnings of each. */
const CLEAN = {
  "accounting-dash-for-zero.csv": NONE,
  "blank-for-zero-demand.csv": /demand for 0: "Cedar" in "2025-02"/,
  "clean.csv": NONE,
  "cp1250-names.csv": /Windows-1250, which gives "Łódź".*--encoding/,
  "cp1251-names.csv": /Windows-1251, which gives "Москва"/,
  "forecast-unit-cost.csv": NONE,
  "german-headings.csv": NONE,
  "gesamtergebnis-column.xlsx": /Ignored totals.*"Gesamtergebnis"/,
  "group-header-rows.xlsx": /Ignored totals.*"Alder \(4\)"/,
  "location-key-figure.xlsx": NONE,
  "long-2025.9-after-2025.12.csv": /Sorted the periods as "2025.9"/,
  "long-german-months-with-year.csv": /Sorted the periods as "Jan 2025"/,
  "long-german-months.csv": /Sorted the periods as "Januar"/,
  "long-sap-period-ppp.yyyy.csv": /Sorted the periods as "011.2024"/,
  "long-weekdays.csv": /Sorted the periods as "Mon", "Tue"/,
  "minus-1e-13.csv": /tiny negative/,
  "mixed-units-in-headings.csv": /units differ.*per year.*units differ.*EUR\/kg/,
  "name-with-line-break.csv": NONE,
  "null-in-last-period.json": NONE,
  "number-format-with-_m-padding.xlsx": NONE,
  "one-sheet-per-firm.xlsx": NONE,
  "pandas-json-records.json": NONE,
  "pandas-two-row-header.csv": NONE,
  "periods-as-rows.csv": NONE,
  "pivot-blank-repeated-labels.xlsx": /repeat the one above/,
  "pivot-row-labels.xlsx": /Took the players from.*Row Labels/,
  "pivot-sum-of-headings.xlsx": NONE,
  "production-quantity-beats-unit-cost.csv": /"production" for "unit cost"/,
  "r-na-in-last-period.csv": /Ignored columns: column A/,
  "r-write.table-row-names.tsv": /Ignored columns: column A/,
  "sap-star-total-row.txt": /Ignored totals.*"\*"/,
  "sheet-names-with-table-1.xlsx": /Ignored sheets: "Export Summary"/,
  "shift-jis.csv": /which gives "東京工場"/,
  "tidy-pandas-melt.csv": NONE,
  "transposed-dates.xlsx": /Took the periods from/,
  "valid-xlsx-cells-without-r.xlsx": NONE,
  "valid-xlsx-other-workbook-path.xlsx": NONE,
  "w51-w52-w1-w2.csv": NONE,
  "wide-months-alphabetical-pandas.xlsx": /Sorted the periods as "Jan 2025"/,
  "wide-newest-month-first.csv": /Sorted the periods as "2025-01"/,
  "wide-q1-subtotal-between-months.xlsx": /another kind.*"Q1"/,
  "wide-year-column.xlsx": /Ignored columns.*"Year"/,
  "xlsx-sharedstrings-capital.xlsx": NONE,
  "year-column-nov-to-feb.csv": /Sorted the periods as "2024-11"/,
};

const OTHER_TOTALS = {
  "capacity-setup-stock.csv": ["105264.5", /not modelled.*setup_cost.*lead_time.*safety stock/],
  "demand-sheet-plus-constant-costs.xlsx": ["106785", /given once/],
  "no-backlog-column.csv": ["105834.5", /late delivery was taken as not allowed/],
  "wide-cost-given-once.csv": ["106785", /given once/],
};

const DOUBTFUL = {
  "months-missing-for-everyone.csv": /Missing are: 2 months \(2025-03 to 2025-04\)/,
  "quantity-columns-as-costs.csv": /may be quantities.*"Production \(t\)".*"Backlog \(t\)"/,
  "wide-opening-stock.xlsx": /opening stock as receipts in the first period/,
  "zero-cost-for-firm-that-cannot-produce.csv": /means free.*production capacity of 0/,
  "zero-for-no-backlog.csv": /means free.*backlog capacity of 0/,
};

const REFUSED = {
  "blank-production-cost.csv":
    /"Birch".* is missing\. Give the real cost, or .* production capacity of 0\.$/,
  "one-csv-per-series.csv": /The costs are missing.*add the columns/,
  "sap-trailing-minus.csv": /cannot be negative/,
  "two-products.csv": /"product" tells rows apart.*--only "product=Butter"/,
  "zero-demand-row-missing.csv": /"Cedar" in period "2025-02" is missing.*add its row/,
};

describe("the samples", () => {
  it.each(Object.entries(CLEAN))("%s gives the clean shares", async (name, warning) => {
    const { situation, warnings } = await read(sample(name));
    expect(texts(new Game(situation).owenPoint.amounts())).toEqual(["48282.5", "20100", "36452"]);
    expect(warnings.join(" ")).toMatch(warning);
  });

  it.each(Object.entries(OTHER_TOTALS))("%s has its own total", async (name, [total, warning]) => {
    const { situation, warnings } = await read(sample(name));
    expect(String(new Game(situation).grandCoalition.cost())).toBe(total);
    expect(warnings.join(" ")).toMatch(warning);
  });

  it.each(Object.entries(DOUBTFUL))(
    "%s gets a warning that names the cause",
    async (name, cause) => {
      const { situation, warnings } = await read(sample(name));
      expect([situation.periods.length, warnings.join(" ")]).toEqual([
        4,
        expect.stringMatching(cause),
      ]);
    },
  );

  it.each(Object.entries(REFUSED))("%s is refused with the cause", async (name, cause) => {
    expect((await messages(sample(name)))[0]).toMatch(cause);
  });

  it("are all listed here", () => {
    const listed = Object.keys({ ...CLEAN, ...OTHER_TOTALS, ...DOUBTFUL, ...REFUSED });
    expect(
      fs
        .readdirSync(SAMPLES)
        .filter((name) => name[0] !== ".")
        .sort(),
    ).toEqual(listed.sort());
  });
});
