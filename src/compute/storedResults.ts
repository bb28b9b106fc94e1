import { batchedMany } from "../db/batched.js";
import type { Queryable, StoredResult } from "../db/database.js";
import { isForeignKeyViolation } from "../db/errors.js";
import { ANALYSIS_KINDS, type AnalysisResult } from "./analysisKinds.js";

type ResultKey = Omit<StoredResult, "value">;

/** The costly answers of saved versions. It checks no access: pass only versions from a `Workspace`. */
export class StoredResults {
  constructor(private readonly db: Queryable) {}

  async find(versionId: number, kind: string): Promise<AnalysisResult | undefined> {
    return (await this.load(keyOf(versionId, kind))).at(0)?.value as AnalysisResult | undefined;
  }

  async save(versionId: number, kind: string, value: AnalysisResult): Promise<void> {
    try {
      await this.db.storedResult.createMany({
        data: { ...keyOf(versionId, kind), value },
        skipDuplicates: true,
      });
    } catch (error) {
      const versionWasDeleted = isForeignKeyViolation(error);
      if (!versionWasDeleted) throw error;
    }
  }

  private readonly load = batchedMany(
    (keys: ResultKey[]) => this.db.storedResult.findMany({ where: { OR: keys } }),
    (row, { versionId, kind }) => row.versionId === versionId && row.kind === kind,
  );
}

function keyOf(versionId: number, kind: string): ResultKey {
  return { versionId, kind, algorithmVersion: ANALYSIS_KINDS[kind].version };
}
