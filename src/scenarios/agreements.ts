import type { Agreement, ScenarioVersion } from "../db/database.js";
import type { AllocationRule } from "../game/rules/rules.js";
import { perFigure, type Statement } from "../game/statement.js";
import { requireProse } from "../helpers/names.js";
import type { EventDetails } from "../teams/events.js";
import { openHistory, withHistoryLock } from "./history.js";
import { refuseMissing, type Workspace } from "./workspace.js";

export interface Terms {
  readonly versionId: number;
  readonly rule: AllocationRule;
  readonly royaltyRate: string | null;
  readonly decimals: number;
  readonly note: string;
}

export interface JudgedSplit {
  readonly statement: Statement;
  /** Null if that could not be found out. */
  readonly isStable: boolean | null;
  readonly warnings: readonly string[];
}

export interface Agreed {
  readonly agreement: Agreement;
  readonly warnings: readonly string[];
}

/**
 * Freezes a version's split, which is computed only once the caller is known to be an editor. If
 * they have recorded the same before, as on a retry, and it still stands, that one is returned.
 */
export async function createAgreement(
  workspace: Workspace,
  terms: Terms,
  split: (version: ScenarioVersion) => Promise<JudgedSplit>,
): Promise<Agreed> {
  const version = await workspace.requireVersion(terms.versionId, ["input", "versionId"]);
  await openHistory(workspace, version.scenarioId);
  const { statement, isStable, warnings } = await split(version);
  const fields = { ...terms, authorId: workspace.caller.id };

  return withHistoryLock(workspace, version.scenarioId, async (tx, scenario) => {
    const repeated = await tx.agreement.findFirst({ where: { ...fields, withdrawnAt: null } });
    if (repeated) return { agreement: repeated, warnings };

    const others = await tx.agreement.count({
      where: { versionId: version.id, withdrawnAt: null },
    });
    const agreement = await tx.agreement.create({
      data: { ...fields, isStable, total: statement.total },
    });
    const numbered = <Row>(
      row: Row,
      index: number,
    ): Row & { agreementId: number; position: number } => ({
      ...row,
      agreementId: agreement.id,
      position: index + 1,
    });
    await tx.agreementLine.createMany({ data: statement.lines.map(numbered) });
    await tx.agreementPrice.createMany({ data: statement.prices.map(numbered) });
    await workspace.record(
      tx,
      scenario,
      "AGREEMENT_CREATED",
      detailsOf(agreement, version, terms.note),
    );
    const rival = `Another agreement on version ${version.number} still stands. If this one replaces it, ask an owner to withdraw it.`;
    return { agreement, warnings: others > 0 ? [...warnings, rival] : warnings };
  });
}

/** For owners, also in an archived scenario. One that is withdrawn already stays as it is. */
export async function withdrawAgreement(
  workspace: Workspace,
  id: number,
  rawReason?: string | null,
): Promise<Agreed> {
  const { versionId } = (await workspace.agreement(id)) ?? refuseMissing("agreement", ["id"]);
  const version = await workspace.requireVersion(versionId, ["id"]);
  return workspace.change(version.scenarioId, "OWNER", async (tx, scenario) => {
    const withdrawalReason = requireProse(rawReason ?? "", "The reason", ["reason"]);
    const current = await tx.agreement.findUniqueOrThrow({ where: { id } });
    if (current.withdrawnAt) {
      return {
        agreement: current,
        warnings: ["The agreement was withdrawn already, and stays as it is."],
      };
    }
    const agreement = await tx.agreement.update({
      where: { id },
      data: { withdrawnAt: new Date(), withdrawerId: workspace.caller.id, withdrawalReason },
    });
    await workspace.record(
      tx,
      scenario,
      "AGREEMENT_WITHDRAWN",
      detailsOf(agreement, version, withdrawalReason),
    );
    return { agreement, warnings: [] };
  });
}

/** The statement as it was frozen. */
export async function agreedStatement(
  workspace: Workspace,
  { id, total }: Agreement,
): Promise<Statement> {
  const [lines, prices] = await Promise.all([
    workspace.agreedLines(id),
    workspace.agreedPrices(id),
  ]);
  return {
    total: total.toFixed(),
    prices: prices.map(({ period, unitPrice }) => ({ period, unitPrice: unitPrice.toFixed() })),
    lines: lines.map((line) => ({
      player: line.player,
      ...perFigure((figure) => line[figure].toFixed()),
    })),
  };
}

function detailsOf(
  { id, rule, total }: Agreement,
  version: ScenarioVersion,
  message: string,
): EventDetails {
  return { agreementId: id, versionNumber: version.number, rule, total: total.toFixed(), message };
}
