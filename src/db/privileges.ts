import pg from "pg";
import { TABLES } from "./backup.js";

const TABLE_PRIVILEGES = ["SELECT", "INSERT", "UPDATE", "DELETE"];

/** Throws the first privilege that is missing, rather than let a request meet it later. */
export async function checkPrivileges(pool: pg.Pool): Promise<void> {
  const { rows } = await pool.query<{ role: string; missing: string }>(
    `SELECT current_user AS role, format('%s ON %s', privilege, name) AS missing
     FROM unnest($1::text[]) AS name, unnest($2::text[]) AS privilege
     WHERE NOT has_table_privilege(name, privilege)
     UNION ALL
     SELECT current_user, format('USAGE ON SEQUENCE %s', sequencename) FROM pg_sequences
     WHERE schemaname = 'public' AND sequencename = ANY(SELECT unnest($1) || '_id_seq')
       AND NOT has_sequence_privilege(format('%I.%I', schemaname, sequencename), 'USAGE, UPDATE')`,
    [TABLES, TABLE_PRIVILEGES],
  );
  if (rows.length === 0) return;
  const [{ role, missing }] = rows;
  const others = rows.length > 1 ? `, and ${rows.length - 1} more like it` : "";
  throw new Error(
    `The database role lacks a privilege. Run "GRANT ${missing} TO ${pg.escapeIdentifier(role)}"${others}.`,
  );
}
