import { batchedMany } from "../db/batched.js";
import type { AnalysisKind, Queryable, StoredResult } from "../db/database.js";
import { isForeignKeyViolation } from "../db/errors.js";
import type { TaskOutput } from "./tasks.js";

/** Raise one when its algorithm's answers, or their stored form, change. Older results are then ignored. */
const ALGORITHM_VERSIONS: Readonly<Record<AnalysisKind, number>> = {
  SHAPLEY: 1,
  NUCLEOLUS: 1,
  CORE_RANGES: 1,
};

type ResultKey = Omit<StoredResult, "value">;

/** The costly answers of saved versions. It checks no access: pass only versions from a `Workspace`. */
export class StoredResults {
  constructor(private readonly db: Queryable) {}

  async find<Kind extends AnalysisKind>(
    versionId: number,
    kind: Kind,
  ): Promise<TaskOutput<Kind> | undefined> {
    return (await this.load(keyOf(versionId, kind))).at(0)?.value as TaskOutput<Kind> | undefined;
  }

  async save(
    versionId: number,
    kind: AnalysisKind,
    value: TaskOutput<AnalysisKind>,
  ): Promise<void> {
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

function keyOf(versionId: number, kind: AnalysisKind): ResultKey {
  return { versionId, kind, algorithmVersion: ALGORITHM_VERSIONS[kind] };
}
