import fs from "node:fs";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from "@prisma/driver-adapter-utils";
import * as engine from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";

export const SCHEMA_FILE = new URL("../prisma/schema.prisma", import.meta.url);

const { CHAR, TEXT } = pg.types.builtins;
const [NAME, CHAR_LIST, NAME_LIST, TEXT_LIST] = [19, 1002, 1003, 1009];
const READABLE_TYPES = new Map<number, number>([
  [CHAR, TEXT],
  [NAME, TEXT],
  [CHAR_LIST, TEXT_LIST],
  [NAME_LIST, TEXT_LIST],
]);

/**
 * The SQL that takes the database at `url` to a Prisma schema; empty if they agree.
 * Uses the WebAssembly build of Prisma's schema engine, because the native one is not on npm.
 */
export async function schemaDiff(
  url: string,
  schema = fs.readFileSync(SCHEMA_FILE, "utf8"),
): Promise<string> {
  loadEngine();
  const pool = new pg.Pool({ connectionString: url });
  try {
    const files = [{ path: "schema.prisma", content: schema }];
    const datamodels = files.map(({ path, content }): [string, string] => [path, content]);
    const differ = await engine.SchemaEngine.new(
      { datamodels },
      () => undefined,
      catalogReader(pool),
    );
    const { exitCode, stdout } = await differ.diff({
      from: { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      filters: { externalTables: [], externalEnums: [] },
      script: true,
      exitCode: true,
    });
    return exitCode === 0 ? "" : stdout;
  } finally {
    await pool.end();
  }
}

let isLoaded = false;

function loadEngine(): void {
  if (isLoaded) return;
  isLoaded = true;
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  const file = new URL(
    "../node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm",
    import.meta.url,
  );
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(file)), {
    "./schema_engine_bg.js": engine,
  });
  engine.__wbg_set_wasm(exports);
  (exports.__wbindgen_start as () => void)();
}

/** Prisma's adapter, taught the column types that only Postgres's catalog uses. */
function catalogReader(pool: pg.Pool): ReturnType<typeof bindMigrationAwareSqlAdapterFactory> {
  mendResults(pool, "query", ({ fields = [] }: pg.QueryResult) => {
    for (const field of fields) {
      field.dataTypeID = READABLE_TYPES.get(field.dataTypeID) ?? field.dataTypeID;
    }
  });
  const factory = new PrismaPg(pool);
  mendResults(factory, "connect", (adapter: object) => {
    mendResults(adapter, "queryRaw", (result: { columnNames: string[]; columnTypes: number[] }) => {
      const column = result.columnNames.indexOf("constraint_type");
      if (column >= 0) result.columnTypes[column] = ColumnTypeEnum.Character;
    });
  });
  return bindMigrationAwareSqlAdapterFactory(factory);
}

/** Passes everything that an asynchronous method returns through `mend`. */
function mendResults<Result>(target: object, method: string, mend: (result: Result) => void): void {
  const original = Reflect.get(target, method).bind(target);
  Reflect.set(target, method, async (...args: unknown[]) => {
    const result = await original(...args);
    mend(result);
    return result;
  });
}
