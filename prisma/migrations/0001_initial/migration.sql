-- CreateEnum
CREATE TYPE "team_role" AS ENUM ('VIEWER', 'EDITOR', 'OWNER');

-- CreateEnum
CREATE TYPE "analysis_kind" AS ENUM ('SHAPLEY', 'NUCLEOLUS', 'CORE_RANGES');

-- CreateEnum
CREATE TYPE "analysis_status" AS ENUM ('QUEUED', 'RUNNING', 'SUCCEEDED', 'FAILED', 'CANCELLED');

-- CreateTable
CREATE TABLE "users" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "oidc_issuer" TEXT,
    "oidc_subject" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "disabled_at" TIMESTAMPTZ(3),

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "teams" (
    "id" SERIAL NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "teams_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "memberships" (
    "team_id" INTEGER NOT NULL,
    "user_id" INTEGER NOT NULL,
    "role" "team_role" NOT NULL,

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("team_id","user_id")
);

-- CreateTable
CREATE TABLE "tokens" (
    "id" SERIAL NOT NULL,
    "user_id" INTEGER NOT NULL,
    "label" TEXT NOT NULL,
    "secret_hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expires_at" TIMESTAMPTZ(3),

    CONSTRAINT "tokens_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "scenarios" (
    "id" SERIAL NOT NULL,
    "team_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "archived" BOOLEAN NOT NULL DEFAULT false,
    "latest_number" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "scenarios_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "scenario_versions" (
    "id" SERIAL NOT NULL,
    "scenario_id" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "message" TEXT NOT NULL,
    "author_id" INTEGER NOT NULL,
    "content_hash" TEXT NOT NULL,
    "player_count" INTEGER NOT NULL,
    "period_count" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "scenario_versions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "periods" (
    "version_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "label" TEXT NOT NULL,

    CONSTRAINT "periods_pkey" PRIMARY KEY ("version_id","position")
);

-- CreateTable
CREATE TABLE "players" (
    "version_id" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "series_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "players_pkey" PRIMARY KEY ("version_id","position")
);

-- CreateTable
CREATE TABLE "player_series" (
    "id" SERIAL NOT NULL,
    "scenario_id" INTEGER NOT NULL,
    "content_hash" TEXT NOT NULL,
    "demand" DECIMAL[],
    "production_cost" DECIMAL[],
    "holding_cost" DECIMAL[],
    "backlog_cost" DECIMAL[],

    CONSTRAINT "player_series_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "tags" (
    "scenario_id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "version_id" INTEGER NOT NULL,

    CONSTRAINT "tags_pkey" PRIMARY KEY ("scenario_id","name")
);

-- CreateTable
CREATE TABLE "forks" (
    "scenario_id" INTEGER NOT NULL,
    "origin_version_id" INTEGER NOT NULL,

    CONSTRAINT "forks_pkey" PRIMARY KEY ("scenario_id")
);

-- CreateTable
CREATE TABLE "merges" (
    "target_version_id" INTEGER NOT NULL,
    "source_version_id" INTEGER NOT NULL,

    CONSTRAINT "merges_pkey" PRIMARY KEY ("target_version_id","source_version_id")
);

-- CreateTable
CREATE TABLE "analyses" (
    "id" SERIAL NOT NULL,
    "version_id" INTEGER NOT NULL,
    "kind" "analysis_kind" NOT NULL,
    "status" "analysis_status" NOT NULL DEFAULT 'QUEUED',
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "error" TEXT,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "heartbeat_at" TIMESTAMPTZ(3),
    "starter_id" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "analyses_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "stored_results" (
    "version_id" INTEGER NOT NULL,
    "kind" "analysis_kind" NOT NULL,
    "algorithm_version" INTEGER NOT NULL,
    "value" JSONB NOT NULL,

    CONSTRAINT "stored_results_pkey" PRIMARY KEY ("version_id","kind","algorithm_version")
);

-- CreateIndex
CREATE UNIQUE INDEX "users_name_key" ON "users"("name");

-- CreateIndex
CREATE UNIQUE INDEX "users_oidc_issuer_oidc_subject_key" ON "users"("oidc_issuer", "oidc_subject");

-- CreateIndex
CREATE UNIQUE INDEX "teams_name_key" ON "teams"("name");

-- CreateIndex
CREATE INDEX "memberships_user_id_idx" ON "memberships"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "tokens_secret_hash_key" ON "tokens"("secret_hash");

-- CreateIndex
CREATE INDEX "tokens_user_id_idx" ON "tokens"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "scenarios_team_id_name_key" ON "scenarios"("team_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "scenario_versions_scenario_id_number_key" ON "scenario_versions"("scenario_id", "number");

-- CreateIndex
CREATE UNIQUE INDEX "scenario_versions_id_scenario_id_key" ON "scenario_versions"("id", "scenario_id");

-- CreateIndex
CREATE INDEX "players_series_id_idx" ON "players"("series_id");

-- CreateIndex
CREATE UNIQUE INDEX "player_series_scenario_id_content_hash_key" ON "player_series"("scenario_id", "content_hash");

-- CreateIndex
CREATE INDEX "tags_version_id_idx" ON "tags"("version_id");

-- CreateIndex
CREATE INDEX "forks_origin_version_id_idx" ON "forks"("origin_version_id");

-- CreateIndex
CREATE INDEX "merges_source_version_id_idx" ON "merges"("source_version_id");

-- CreateIndex
CREATE INDEX "analyses_version_id_kind_idx" ON "analyses"("version_id", "kind");

-- CreateIndex
CREATE INDEX "analyses_status_idx" ON "analyses"("status");

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenarios" ADD CONSTRAINT "scenarios_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_versions" ADD CONSTRAINT "scenario_versions_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "scenario_versions" ADD CONSTRAINT "scenario_versions_author_id_fkey" FOREIGN KEY ("author_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "periods" ADD CONSTRAINT "periods_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "scenario_versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "players" ADD CONSTRAINT "players_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "scenario_versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "players" ADD CONSTRAINT "players_series_id_fkey" FOREIGN KEY ("series_id") REFERENCES "player_series"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "player_series" ADD CONSTRAINT "player_series_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "tags" ADD CONSTRAINT "tags_version_id_scenario_id_fkey" FOREIGN KEY ("version_id", "scenario_id") REFERENCES "scenario_versions"("id", "scenario_id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "forks" ADD CONSTRAINT "forks_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "forks" ADD CONSTRAINT "forks_origin_version_id_fkey" FOREIGN KEY ("origin_version_id") REFERENCES "scenario_versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "merges" ADD CONSTRAINT "merges_target_version_id_fkey" FOREIGN KEY ("target_version_id") REFERENCES "scenario_versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "merges" ADD CONSTRAINT "merges_source_version_id_fkey" FOREIGN KEY ("source_version_id") REFERENCES "scenario_versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "analyses" ADD CONSTRAINT "analyses_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "scenario_versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "analyses" ADD CONSTRAINT "analyses_starter_id_fkey" FOREIGN KEY ("starter_id") REFERENCES "users"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stored_results" ADD CONSTRAINT "stored_results_version_id_fkey" FOREIGN KEY ("version_id") REFERENCES "scenario_versions"("id") ON DELETE CASCADE ON UPDATE CASCADE;
