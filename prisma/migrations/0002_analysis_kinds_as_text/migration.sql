-- A new kind of analysis then needs no migration.
ALTER TABLE "analyses" ALTER COLUMN "kind" TYPE TEXT;
ALTER TABLE "stored_results" ALTER COLUMN "kind" TYPE TEXT;
DROP TYPE "analysis_kind";

-- Every analysis so far ran version 1 of its algorithm.
ALTER TABLE "analyses" ADD COLUMN "algorithm_version" INTEGER NOT NULL DEFAULT 1;
