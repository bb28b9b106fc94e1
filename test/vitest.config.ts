import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const BUILT = fileURLToPath(new URL("../dist/", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      // Without this, the tests and their dependencies would each load their own copy of graphql.
      { find: /^graphql$/, replacement: "graphql/index.js" },
      // The server is tested as it is built. Loaded by Node itself, that also runs faster.
      { find: /^(\.\.\/)+src\/(?!web\/)/, replacement: BUILT },
    ],
  },
  test: {
    server: { deps: { external: [/\/dist\/.*\.js$/] } },
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/globalSetup.ts",
    setupFiles: "test/support/fileSetup.ts",
    // Loading the server anew for each file would take a fifth of the run. Each has its own database.
    isolate: false,
    // The default would leave one core free, which is half of a small machine.
    maxWorkers: availableParallelism(),
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
