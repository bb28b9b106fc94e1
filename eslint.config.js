import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

// A folder of src/ imports only from those before it. The web folder imports only numbers.
const LAYERS = [
  "errors",
  "helpers",
  "numbers",
  "situation",
  "game",
  "files",
  "db",
  "teams",
  "scenarios",
  "compute",
  "graphql",
  "server",
  "cli",
  "web",
];

const zones = LAYERS.map((layer, index) => ({
  target: `src/${layer}`,
  from: (layer === "web"
    ? LAYERS.slice(0, index).filter((other) => other !== "numbers")
    : LAYERS.slice(index + 1)
  ).map((other) => `src/${other}`),
}));

export default defineConfig(
  globalIgnores(["dist", "**/generated", "costshare-data"]),
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { curly: ["error", "multi-line"] } },
  {
    files: ["scripts/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // A subscription's method declares arguments that only its `subscribe` reads.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "@typescript-eslint/no-extraneous-class": ["error", { allowWithDecorator: true }],
      "import-x/no-cycle": ["error", { ignoreExternal: true, includeTypes: true }],
      "import-x/no-restricted-paths": ["error", { zones }],
    },
  },
  {
    files: ["src/web/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    files: ["src/{errors,helpers,numbers,situation,game,files}/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex: "^node:(fs|net|http|child_process)", message: "This folder does no I/O." },
          ],
        },
      ],
    },
  },
);
