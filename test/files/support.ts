import fs from "node:fs";
import { strToU8, zipSync } from "fflate";
import { Refusal } from "../../src/errors/refusal.js";
import { accepted } from "../../src/files/fileReading.js";
import { readSituationFile } from "../../src/files/readSituationFile.js";
import { playerValues } from "../../src/situation/parseSituation.js";

export const HEADER = "player,period,demand,production_cost,holding_cost,backlog_cost";

export const template = (name) =>
  fs.readFileSync(new URL(`../../examples/templates/${name}`, import.meta.url));

/** Made-up files in the shapes that pandas, R, spreadsheets and ERP systems write. */
export const SAMPLES = new URL("samples/", import.meta.url);
export const sample = (name) => fs.readFileSync(new URL(name, SAMPLES));

/** The option `columns`, from an object of meanings by heading. */
export const mapping = (meanings) => ({
  columns: Object.entries(meanings).map(([heading, meaning]) => ({ heading, meaning })),
});

export const lines = (...rows) => rows.join("\n");

/** Reads text or bytes. */
export async function read(content, options?) {
  return accepted(await readSituationFile({ name: "-", bytes: Buffer.from(content), ...options }));
}

/** Each player's demand, by name. */
export const demands = ({ situation }) =>
  Object.fromEntries(playerValues(situation).map(({ name, demand }) => [name, [...demand]]));

export async function refused(content, options?) {
  try {
    await read(content, options);
  } catch (error) {
    if (error instanceof Refusal) return error.problems;
    throw error;
  }
  throw new Error("Expected a refusal.");
}

export const messages = async (content, options?) =>
  (await refused(content, options)).map((problem) => problem.message);

/** A wide file of one player, with these demands and costs of 1. */
export const withDemand = (...values) =>
  lines(
    ["player;series", ...values.map((_, t) => t + 1)].join(";"),
    ["A;demand", ...values].join(";"),
    ...["production", "holding", "backlog"].map(
      (cost) => `A;${cost}_cost${";1".repeat(values.length)}`,
    ),
  );

const NUMBER_FORMATS = { date: 14, percent: 10, padded: 164, euros: 165 };

/** A number cell in one of `NUMBER_FORMATS`. */
export const formatted = (format, value) => ({
  attributes: `s="${Object.keys(NUMBER_FORMATS).indexOf(format) + 1}"`,
  xml: `<v>${value}</v>`,
});

export const formula = (result, type = "n") => ({
  attributes: `t="${type}"`,
  xml: `<f>Z9</f>${result === undefined ? "" : `<v>${result}</v>`}`,
});

function cellXml(cell, address) {
  if (cell === null || cell === "") return "";
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  if (typeof cell === "string") {
    return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  }
  return `<c r="${address}" ${cell.attributes}>${cell.xml}</c>`;
}

const letters = (at) =>
  (at < 26 ? "" : letters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));

function sheetXml({ rows, moreRows = "", after = "" }) {
  const xml = rows.map((row, index) => {
    const cells = row.map((cell, at) => cellXml(cell, letters(at) + (index + 1)));
    return `<row r="${index + 1}">${cells.join("")}</row>`;
  });
  return `<worksheet><sheetData>${xml.join("")}${moreRows}</sheetData>${after}</worksheet>`;
}

/** A workbook written by hand, to hold what no library would write. A sheet is rows, or `{ rows }` and more. */
export function workbook(sheetsByName, settings = "") {
  const named = sheetsByName instanceof Map ? [...sheetsByName] : Object.entries(sheetsByName);
  const sheets = named.map(([name, sheet], id) => ({
    id,
    name,
    ...(Array.isArray(sheet) ? { rows: sheet } : sheet),
  }));
  const each = (toXml) => sheets.map(toXml).join("");
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet";
  const styles = [0, ...Object.values(NUMBER_FORMATS)].map((id) => `<xf numFmtId="${id}"/>`);
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${each(({ id, name, state = "visible" }) => `<sheet name="${name}" state="${state}" r:id="r${id}"/>`)}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each(({ id }) => `<Relationship Id="r${id}" Type="${type}" Target="worksheets/${id}.xml"/>`)}</Relationships>`,
    "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="#,##0.00 &quot;€ (19% VAT)&quot;"/></numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      sheets.map((sheet) => [`xl/worksheets/${sheet.id}.xml`, sheetXml(sheet)]),
    ),
  };
  const entries = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level: 1 }));
}
