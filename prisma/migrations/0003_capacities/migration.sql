-- Null stands for a series' default in every period, so existing rows and their hashes stay as they are.
ALTER TABLE "player_series"
  ADD COLUMN "production_capacity" DECIMAL[],
  ADD COLUMN "storage_capacity" DECIMAL[],
  ADD COLUMN "backlog_capacity" DECIMAL[],
  ADD COLUMN "purchase_cost" DECIMAL[],
  ADD COLUMN "receipts" DECIMAL[];
