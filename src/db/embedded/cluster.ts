import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { isStaleLock } from "./isStaleLock.js";
import { AS_POSTGRES_USER, giveToPostgresUser, withFolder } from "./postgresUser.js";

/** The embedded database's files: `postgres/password` and `postgres/data` in the data folder. */
export class Cluster {
  readonly folder: string;
  private readonly lockFile: string;

  constructor(readonly dataDir: string) {
    this.folder = path.resolve(dataDir, "postgres");
    this.lockFile = path.join(this.folder, "data/postmaster.pid");
  }

  url(port: number): string {
    const password = fs.readFileSync(path.join(this.folder, "password"), "utf8").trim();
    return `postgresql://costshare:${password}@127.0.0.1:${port}/postgres?sslmode=disable`;
  }

  exists(): boolean {
    return fs.existsSync(this.folder);
  }

  /** Whether a Postgres has these files open, or had them when it died. */
  isLocked(): boolean {
    return fs.existsSync(this.lockFile);
  }

  /** Undoes what a copy or a power cut may have done, and Postgres would refuse to start on. */
  prepareForStart(): void {
    giveToPostgresUser(this.folder);
    fs.chmodSync(path.join(this.folder, "data"), 0o700);
    if (isStaleLock(this.lockFile)) fs.rmSync(this.lockFile, { force: true });
  }

  /** The port on which Postgres was last started, read from its own record of its options. */
  lastPort(): number | undefined {
    const file = path.join(this.folder, "data/postmaster.opts");
    if (!fs.existsSync(file)) return undefined;
    return Number(/--port=(\d+)/.exec(fs.readFileSync(file, "utf8"))?.[1]) || undefined;
  }

  /** Builds the files aside and moves them into place, so that a crash leaves no half-made database. */
  createIfMissing(initdb: string): void {
    if (this.exists()) return;
    fs.mkdirSync(this.dataDir, { recursive: true, mode: 0o700 });
    const draft = fs.mkdtempSync(`${this.folder}-draft-`);
    try {
      initialize(draft, initdb);
      fs.renameSync(draft, this.folder);
    } catch (error) {
      fs.rmSync(draft, { recursive: true, force: true });
      const madeByAnother = this.exists();
      if (!madeByAnother) throw error;
    }
  }
}

function initialize(folder: string, initdb: string): void {
  const passwordFile = path.join(folder, "password");
  fs.writeFileSync(passwordFile, `${randomBytes(24).toString("hex")}\n`, {
    mode: 0o600,
    flush: true,
  });
  giveToPostgresUser(folder);

  const { status, error, stderr } = withFolder(folder, (reachable, descriptor) =>
    spawnSync(
      initdb,
      [
        `--pgdata=${reachable}/data`,
        `--pwfile=${reachable}/password`,
        "--username=costshare",
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        // Postgres's own locale knows the case of every letter, whatever the system has installed.
        "--locale=C",
        "--locale-provider=builtin",
        "--builtin-locale=C.UTF-8",
      ],
      { ...AS_POSTGRES_USER, stdio: ["ignore", "ignore", "pipe", descriptor] },
    ),
  );
  if (status !== 0) throw new Error(`initdb failed: ${String(error ?? stderr).trim()}`);
}
