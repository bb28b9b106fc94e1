import fs from "node:fs";
import { quote } from "../errors/wording.js";
import type { FileFormat } from "../files/writeSituationFile.js";
import { callApi } from "./apiClient.js";
import { fileError } from "./fileError.js";
import type { SplitFlags } from "./options.js";
import { print } from "./output.js";

interface ExportOptions extends SplitFlags {
  readonly url: string;
  readonly team?: string;
  readonly format?: FileFormat;
  readonly version?: number;
  readonly agreement?: boolean;
  readonly output?: string;
}

interface Exported {
  readonly export: { readonly base64: string };
}

const VERSION = `query Export($name: String!, $team: String, $version: Int, $format: FileFormat!, $rule: AllocationRule, $royaltyRate: Decimal, $decimals: Int) {
  scenario(name: $name, team: $team) {
    latest { number }
    version(number: $version) { export(format: $format, rule: $rule, royaltyRate: $royaltyRate, decimals: $decimals) { base64 } }
  }
}`;
const AGREEMENTS = `query Agreements($name: String!, $team: String) {
  scenario(name: $name, team: $team) { agreements { id withdrawnAt version { number } } }
}`;
const AGREEMENT = `query Export($id: ID!) { node(id: $id) { ... on Agreement { export { base64 } } } }`;

export async function exportScenario(name: string, options: ExportOptions): Promise<void> {
  const { agreement, rule, decimals, output } = options;
  const format = options.format ?? (agreement || rule || decimals !== undefined ? "XLSX" : "CSV");
  if (agreement && format !== "XLSX") {
    throw new Error("An agreement comes as a workbook only. Leave out --format.");
  }
  if (format === "XLSX" && output === undefined && process.stdout.isTTY) {
    throw new Error("A workbook cannot be shown on a terminal. Add --output FILE.");
  }

  const found = await (agreement
    ? fetchAgreement(name, options)
    : fetchVersion(name, { ...options, format }));
  const bytes = Buffer.from(found.export.base64, "base64");
  if (output === undefined) return print(bytes);
  await fs.promises.writeFile(output, bytes).catch((cause: unknown) => {
    throw fileError("write", output, cause);
  });
}

async function fetchVersion(
  name: string,
  { url, team, version, format, rule, royaltyRate, decimals }: ExportOptions,
): Promise<Exported> {
  type Found = { latest: { number: number }; version: Exported | null };
  const scenario = await fetchScenario<Found>(url, VERSION, {
    name,
    team,
    version,
    format,
    rule,
    royaltyRate,
    decimals,
  });
  if (scenario.version) return scenario.version;
  throw new Error(`${quote(name)} has no version ${version}. Give 1 to ${scenario.latest.number}.`);
}

async function fetchAgreement(
  name: string,
  { url, team, version }: ExportOptions,
): Promise<Exported> {
  type Found = {
    agreements: { id: string; withdrawnAt: string | null; version: { number: number } }[];
  };
  const { agreements } = await fetchScenario<Found>(url, AGREEMENTS, { name, team });
  const id = agreements.find(
    (one) => !one.withdrawnAt && [undefined, one.version.number].includes(version),
  )?.id;
  const node = id && (await callApi<{ node: Exported | null }>(url, AGREEMENT, { id })).node;
  if (node) return node;
  throw new Error(
    `${quote(name)} has no standing agreement${version ? ` on version ${version}` : ""}. Record one, or use --rule.`,
  );
}

async function fetchScenario<Found>(
  url: string,
  query: string,
  variables: { name: string } & Record<string, unknown>,
): Promise<Found> {
  const { scenario } = await callApi<{ scenario: Found | null }>(url, query, variables);
  if (scenario) return scenario;
  throw new Error(`There is no scenario ${quote(variables.name)} in your teams. Check the name.`);
}
