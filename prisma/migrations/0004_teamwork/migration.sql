-- AlterTable
ALTER TABLE "merges" ADD COLUMN     "made_target" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "joins" JSONB NOT NULL DEFAULT '[]';

-- So far, equal names meant the same period or player. The "~" marks an identity that says no more than that.
ALTER TABLE "periods" ADD COLUMN     "identity" TEXT;
ALTER TABLE "periods"
  ALTER COLUMN "identity" TYPE TEXT USING '~' || left(encode(sha256(convert_to('periods ' || "label", 'UTF8')), 'base64'), 12),
  ALTER COLUMN "identity" SET NOT NULL;

ALTER TABLE "players" ADD COLUMN     "identity" TEXT;
ALTER TABLE "players"
  ALTER COLUMN "identity" TYPE TEXT USING '~' || left(encode(sha256(convert_to('players ' || "name", 'UTF8')), 'base64'), 12),
  ALTER COLUMN "identity" SET NOT NULL;

-- CreateTable
CREATE TABLE "commit_requests" (
    "scenario_id" INTEGER NOT NULL,
    "author_id" INTEGER NOT NULL,
    "hash" TEXT NOT NULL,
    "resolution" TEXT NOT NULL,
    "version_id" INTEGER NOT NULL,

    CONSTRAINT "commit_requests_pkey" PRIMARY KEY ("scenario_id","author_id","hash","resolution")
);

-- CreateTable
CREATE TABLE "agreements" (
    "id" SERIAL NOT NULL,
    "version_id" INTEGER NOT NULL,
    "rule" TEXT NOT NULL,
    "royalty_rate" DECIMAL,
    "decimals" INTEGER NOT NULL,
    "total" DECIMAL NOT NULL,
    "is_stable" BOOLEAN,
    "note" TEXT NOT NULL,
    "author_id" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "withdrawn_at" TIMESTAMPTZ(3),
    "withdrawer_id" INTEGER,
    "withdrawal_reason" TEXT,

    CONSTRAINT "agreements_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "agreement_lines" (
    "agreement_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "player" TEXT NOT NULL,
    "standalone_cost" DECIMAL NOT NULL,
    "demand_cost" DECIMAL NOT NULL,
    "capacity_credit" DECIMAL NOT NULL,
    "adjustment" DECIMAL NOT NULL,
    "rounding" DECIMAL NOT NULL,
    "amount" DECIMAL NOT NULL,
    "saving" DECIMAL NOT NULL,
    "outlay" DECIMAL NOT NULL,
    "transfer" DECIMAL NOT NULL,

    CONSTRAINT "agreement_lines_pkey" PRIMARY KEY ("agreement_id","position")
);

-- CreateTable
CREATE TABLE "agreement_prices" (
    "agreement_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "period" TEXT NOT NULL,
    "unit_price" DECIMAL NOT NULL,

    CONSTRAINT "agreement_prices_pkey" PRIMARY KEY ("agreement_id","position")
);

-- CreateTable
CREATE TABLE "events" (
    "team_id" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "actor_id" INTEGER,
    "scenario_id" INTEGER,
    "scenario_name" TEXT,
    "details" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "events_pkey" PRIMARY KEY ("team_id","number")
);

-- CreateIndex
CREATE INDEX "commit_requests_version_id_idx" ON "commit_requests"("version_id");

-- CreateIndex
CREATE INDEX "agreements_version_id_idx" ON "agreements"("version_id");

-- CreateIndex
CREATE INDEX "events_scenario_id_number_idx" ON "events"("scenario_id", "number");

-- CreateIndex
CREATE INDEX "events_actor_id_team_id_idx" ON "events"("actor_id", "team_id");

-- AddForeignKey
ALTER TABLE "commit_requests" ADD CONSTRAINT "commit_requests_version_id_scenario_id_fkey" FOREIGN KEY ("version_id", "scenario_id") REFERENCES "scenario_versions"("id", "scenario_id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "commit_requests" ADD CONSTRAINT "commit_requests_author_id_fkey" FOREIGN KEY ("author_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agreements" ADD CONSTRAINT "agreements_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "scenario_versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agreements" ADD CONSTRAINT "agreements_author_id_fkey" FOREIGN KEY ("author_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agreements" ADD CONSTRAINT "agreements_withdrawer_id_fkey" FOREIGN KEY ("withdrawer_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agreement_lines" ADD CONSTRAINT "agreement_lines_agreement_id_fkey" FOREIGN KEY ("agreement_id") REFERENCES "agreements"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "agreement_prices" ADD CONSTRAINT "agreement_prices_agreement_id_fkey" FOREIGN KEY ("agreement_id") REFERENCES "agreements"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "events" ADD CONSTRAINT "events_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "events" ADD CONSTRAINT "events_actor_id_fkey" FOREIGN KEY ("actor_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Of the merges so far, only the first into a version can have made it, and only from an older source.
UPDATE "merges" SET "made_target" = true
FROM (
  SELECT "target_version_id" AS "target", min("source_version_id") AS "source" FROM "merges" GROUP BY 1
) AS "first" JOIN "scenario_versions" ON "id" = "target"
WHERE "target_version_id" = "target" AND "source_version_id" = "source" AND "source" < "target" AND "number" > 1;
