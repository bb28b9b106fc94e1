// Installs and builds whatever is missing or out of date. Plain JavaScript with no dependencies,
// because it is the first thing to run in a fresh clone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile());

const WEB = path.join("src", "web");

const STEPS = [
  {
    name: "database client",
    inputs: () => ["prisma/schema.prisma"],
    output: "src/db/generated",
    // Prisma would download its native schema engine, which generating does not use.
    build: () =>
      run("prisma generate", {
        PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
        CHECKPOINT_DISABLE: "1",
      }),
  },
  {
    name: "server",
    inputs: () => ["tsconfig.json", ...filesIn("src").filter((file) => !file.startsWith(WEB))],
    output: "dist/cli/main.js",
    build() {
      for (const folder of fs.readdirSync("src").filter((name) => name !== "web")) {
        fs.rmSync(path.join("dist", folder), { recursive: true, force: true });
      }
      run("tsc --noCheck");
      fs.chmodSync(this.output, 0o755);
    },
  },
  {
    name: "operation types",
    inputs: () => [
      "schema.graphql",
      ...filesIn(WEB).filter((file) => /(operations\.graphql|codegen\.ts)$/.test(file)),
    ],
    output: "src/web/generated",
    build: () => run("tsx src/web/codegen.ts"),
  },
  {
    name: "web app",
    inputs: () => [WEB, "src/numbers", "examples"].flatMap(filesIn),
    output: "dist/web/index.html",
    build: () => run("vite build src/web", { NODE_ENV: "production" }),
  },
];

function run(command, environment = {}) {
  const PATH = [path.resolve("node_modules/.bin"), process.env.PATH].join(path.delimiter);
  const { status, stdout, stderr } = spawnSync(command, {
    shell: true,
    encoding: "utf8",
    maxBuffer: Infinity,
    env: { ...process.env, PATH, ...environment },
  });
  if (status === 0) return;
  console.error(`${stdout}${stderr}"${command}" failed.`);
  process.exit(1);
}

function readJson(file, fallback) {
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : fallback;
}

function isInstalled() {
  const installed = readJson("node_modules/.package-lock.json", { packages: {} }).packages;
  return Object.entries(readJson("package-lock.json").packages).every(
    ([place, { version, optional, devOptional }]) =>
      !place || optional || devOptional || installed[place]?.version === version,
  );
}

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const file of ["package-lock.json", ...files.sort()]) {
    hash.update(file).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

/** For ranges such as "^20.19 || >=24". */
function isNodeIn(ranges) {
  const [major, minor] = process.versions.node.split(".").map(Number);
  return ranges.split("||").some((range) => {
    const [fromMajor, fromMinor = 0] = range.match(/\d+/g).map(Number);
    return major === fromMajor ? minor >= fromMinor : major > fromMajor && range.includes(">=");
  });
}

const { engines } = readJson("package.json");
if (!isNodeIn(engines.node)) {
  console.error(
    `This is Node ${process.versions.node}, and Costshare needs ${engines.node}. Install one of those.`,
  );
  process.exit(1);
}

if (!isInstalled()) {
  console.error("Installing packages...");
  // No package needs its install script, and Prisma's would download from outside npm.
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}

const STAMPS = "node_modules/.cache/costshare-build.json";
const stamps = readJson(STAMPS, {});
for (const step of STEPS) {
  const stamp = fingerprint(step.inputs());
  if (stamps[step.name] === stamp && fs.existsSync(step.output)) continue;
  console.error(`Building the ${step.name}...`);
  step.build();
  stamps[step.name] = stamp;
  fs.mkdirSync(path.dirname(STAMPS), { recursive: true });
  fs.writeFileSync(STAMPS, JSON.stringify(stamps));
}
