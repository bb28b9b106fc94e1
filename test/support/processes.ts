import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { SETTING_NAMES } from "../../src/server/config.js";
import { clientOf } from "./client.js";
import { closeAfterAll, PATIENT, scratchFolder } from "./resources.js";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

// The developer's own settings must never lead a test to their database.
const UNSET = Object.fromEntries(
  [...SETTING_NAMES, "COSTSHARE_TOKEN", "COSTSHARE_URL"].map((name) => [name, undefined]),
);

export const environmentWith = (settings) => ({
  ...process.env,
  ...UNSET,
  ...PATIENT,
  PORT: "0",
  ...settings,
});

/** Starts the built `costshare` command. It is killed when the test file is done. */
export function launch(args, settings = {}) {
  const child = spawn(process.execPath, [MAIN, ...args], {
    cwd: scratchFolder(),
    env: environmentWith(settings),
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  const stop = (signal = "SIGTERM") => (child.kill(signal), ended);
  closeAfterAll(() => stop("SIGKILL"));
  return { child, output, ended, stop };
}

/** Runs `costshare` to its end. */
export function costshare(args, settings = {}, input = "") {
  const { child, ended } = launch(args, settings);
  child.stdin.end(input);
  return ended;
}

/** Runs `costshare serve` or `costshare worker` until it is ready. */
export async function launchReady(command, settings) {
  const running = launch([command], settings);
  await Promise.race([once(running.child.stdout, "data"), running.ended]);
  expect(running.output.stdout, running.output.stderr).toContain("ready");
  const [url] = /http:\S+/.exec(running.output.stdout) ?? [];
  return { ...running, url, api: clientOf(url) };
}

/** Waits until what `read` gives passes the matcher that follows. */
export const eventually = (read, timeout = 40_000) => expect.poll(read, { timeout, interval: 50 });
