import type { FileFormat } from "../../files/writeSituationFile.js";
import type { Sourcing } from "../../game/plan.js";
import { RULES } from "../../game/rules/rules.js";
import { SERIES, type Series, SERIES_TABLE, snakeCase } from "../../situation/series.js";
import { describedEnum } from "../common/describedEnum.js";

const enumName = (series: Series): string => snakeCase(series).toUpperCase();

export const SeriesEnum = describedEnum(
  "Series",
  "One of the lists of numbers that each player has.",
  Object.fromEntries(SERIES.map((series) => [enumName(series), SERIES_TABLE[series].description])),
  Object.fromEntries(SERIES.map((series) => [enumName(series), series])),
);

export const SourcingEnum = describedEnum<Sourcing>(
  "Sourcing",
  "The cheapest way to meet a period's demand.",
  {
    PRODUCE: "Make, buy or receive it in that period. This wins any tie.",
    STOCK: "Make it earlier and keep it in stock. This wins a tie with BACKLOG.",
    BACKLOG: "Make it later and deliver late.",
  },
);

export const AllocationRuleEnum = describedEnum(
  "AllocationRule",
  "A way to split the joint cost. A split is stable if no group of players would pay less on its own.",
  Object.fromEntries(
    Object.entries(RULES).map(([value, { description, isAlwaysStable, isCostly }]) => [
      value,
      `${description} ${isAlwaysStable ? "Always stable" : "May be unstable"}${isCostly ? "; may be slow" : ""}.`,
    ]),
  ),
);

export const FileFormatEnum = describedEnum<FileFormat>(
  "FileFormat",
  "A kind of file. Each imports again to the identical situation.",
  {
    CSV: "A row per player and series, and a column per period.",
    XLSX: "A workbook with the numbers, and sheets of results that import ignores.",
    JSON: "In the shape of SituationInput.",
  },
);
