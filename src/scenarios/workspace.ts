import { batchedById, batchedMany } from "../db/batched.js";
import type {
  Agreement,
  AgreementLine,
  AgreementPrice,
  Analysis,
  Prisma,
  PrismaClient,
  Queryable,
  Role,
  Scenario,
  ScenarioVersion,
  Tag,
} from "../db/database.js";
import { type Path, Refusal } from "../errors/refusal.js";
import type { Game } from "../game/game.js";
import type { Situation } from "../situation/situation.js";
import { type Caller, findTeam, hasRole, onlyTeam, requireRole, teamsOf } from "../teams/access.js";
import { type EventDetails, type EventKind, recordEvent } from "../teams/events.js";
import { type Change, checkChange, type Existing } from "./checkChange.js";
import type { GameCache } from "./gameCache.js";
import { perAxis } from "./match.js";
import type { Link } from "./merge/ancestry.js";
import { readIdentities } from "./readSituations.js";
import type { Snapshot } from "./snapshot.js";
import { type Cell, readValueHistory, type ValueChange } from "./valueHistory.js";

/** The versions of a scenario numbered `from` to `to`, both included. */
export interface VersionRange {
  readonly scenarioId: number;
  readonly from: number;
  readonly to: number;
}

/**
 * The saved scenarios as one caller sees them. It keeps no data and no rights, so all of a
 * caller's requests can share it, and their look-ups are batched together.
 *
 * Every read is filtered by `visible`, so another team's scenario looks like one that does not
 * exist. Loading a game takes a version row from such a read, so the cache is protected too. A
 * transaction is handed out only after the caller's role has been checked.
 */
export class Workspace {
  private readonly visible: Pick<Prisma.ScenarioWhereInput, "team">;
  private readonly announce?: (version: ScenarioVersion) => Promise<void> | undefined;

  constructor(
    private readonly db: PrismaClient,
    readonly caller: Caller,
    private readonly games: GameCache,
  ) {
    this.visible = { team: teamsOf(caller) };
  }

  /** The same workspace for one request, which awaits `beforeLoading` once for each game, with its player-periods. */
  announcingGames(beforeLoading: (size: number) => Promise<void> | undefined): Workspace {
    const announced = new Map<number, Promise<void> | undefined>();
    const announce: Workspace["announce"] = ({ id, playerCount, periodCount }) => {
      if (!announced.has(id)) announced.set(id, beforeLoading(playerCount * periodCount));
      return announced.get(id);
    };
    // By prototype, so that look-ups are still batched with those of the caller's other requests.
    return Object.assign(Object.create(this) as Workspace, { announce });
  }

  /** Newest first. */
  scenarios(where: Prisma.ScenarioWhereInput, take?: number): Promise<Scenario[]> {
    return this.db.scenario.findMany({
      where: { AND: [where, this.visible] },
      orderBy: { id: "desc" },
      take,
    });
  }

  countScenarios(where: Prisma.ScenarioWhereInput): Promise<number> {
    return this.db.scenario.count({ where: { AND: [where, this.visible] } });
  }

  readonly scenario: (id: number) => Promise<Scenario | null> = batchedById((ids) =>
    this.scenarios({ id: { in: ids } }),
  );

  /** The scenarios of that name: at most one in each of the caller's teams. */
  readonly scenariosNamed: (name: string) => Promise<Scenario[]> = batchedMany(
    (names) => this.scenarios({ name: { in: names } }),
    (scenario, name) => scenario.name === name,
  );

  readonly version: (id: number) => Promise<ScenarioVersion | null> = batchedById((ids) =>
    this.findVersions({ id: { in: ids } }),
  );

  /** Newest first. */
  readonly versions: (range: VersionRange) => Promise<ScenarioVersion[]> = batchedMany(
    (ranges) =>
      this.findVersions({
        OR: ranges.map(({ scenarioId, from, to }) => ({
          scenarioId,
          number: { gte: from, lte: to },
        })),
      }),
    ({ scenarioId, number }, range) =>
      scenarioId === range.scenarioId && number >= range.from && number <= range.to,
  );

  async versionAt(scenarioId: number, number: number): Promise<ScenarioVersion | null> {
    return (await this.versions({ scenarioId, from: number, to: number })).at(0) ?? null;
  }

  async latest(scenario: Scenario): Promise<ScenarioVersion> {
    return (
      (await this.versionAt(scenario.id, scenario.latestNumber)) ?? refuseMissing("scenario", [])
    );
  }

  /** In alphabetical order. */
  readonly tagsOf: (versionId: number) => Promise<Tag[]> = batchedMany(
    (ids) =>
      this.db.tag.findMany({
        where: { versionId: { in: ids }, version: { scenario: this.visible } },
        orderBy: { name: "asc" },
      }),
    (tag, versionId) => tag.versionId === versionId,
  );

  async taggedVersion(scenarioId: number, name: string): Promise<ScenarioVersion | null> {
    const [tag] = await this.findTags({ scenarioId, name });
    return tag ? this.version(tag.versionId) : null;
  }

  /** The version that a scenario was forked from. Null if none, or if it is deleted or not visible. */
  async forkOrigin(scenarioId: number): Promise<ScenarioVersion | null> {
    const [fork] = await this.findForks(scenarioId);
    return fork ? this.version(fork.originId) : null;
  }

  /** Those that the caller may read, newest first. */
  readonly forksOf: (scenarioId: number) => Promise<Scenario[]> = batchedMany(
    (ids) =>
      this.db.scenario.findMany({
        where: { fork: { origin: { scenarioId: { in: ids } } }, ...this.visible },
        include: { fork: { select: { origin: { select: { scenarioId: true } } } } },
        orderBy: { id: "desc" },
      }),
    ({ fork }, scenarioId) => fork?.origin.scenarioId === scenarioId,
  );

  /** The version whose merge made this one. Null if none, or if it is deleted or not visible. */
  async mergeSource(versionId: number): Promise<ScenarioVersion | null> {
    const [merge] = await this.findMerges(versionId);
    return merge ? this.version(merge.sourceId) : null;
  }

  readonly agreement: (id: number) => Promise<Agreement | null> = batchedById((ids) =>
    this.db.agreement.findMany({ where: { id: { in: ids }, version: { scenario: this.visible } } }),
  );

  /** Newest first. */
  readonly agreementsOf: (scenarioId: number) => Promise<Agreement[]> = batchedMany(
    (ids) =>
      this.db.agreement.findMany({
        where: { version: { scenario: { id: { in: ids }, ...this.visible } } },
        include: { version: { select: { scenarioId: true } } },
        orderBy: { id: "desc" },
      }),
    ({ version }, scenarioId) => version.scenarioId === scenarioId,
  );

  readonly agreedLines: (agreementId: number) => Promise<AgreementLine[]> = batchedMany(
    (ids) =>
      this.db.agreementLine.findMany({
        where: this.ofAgreements(ids),
        orderBy: { position: "asc" },
      }),
    (line, agreementId) => line.agreementId === agreementId,
  );

  readonly agreedPrices: (agreementId: number) => Promise<AgreementPrice[]> = batchedMany(
    (ids) =>
      this.db.agreementPrice.findMany({
        where: this.ofAgreements(ids),
        orderBy: { position: "asc" },
      }),
    (price, agreementId) => price.agreementId === agreementId,
  );

  readonly analysis: (id: number) => Promise<Analysis | null> = batchedById((ids) =>
    this.findAnalyses({ id: { in: ids } }),
  );

  /** Newest first. */
  readonly analysesOf: (versionId: number) => Promise<Analysis[]> = batchedMany(
    (ids) => this.findAnalyses({ versionId: { in: ids } }),
    (analysis, versionId) => analysis.versionId === versionId,
  );

  async game(version: ScenarioVersion): Promise<Game> {
    await this.announce?.(version);
    return this.games.load(version);
  }

  async situation(version: ScenarioVersion): Promise<Situation> {
    return (await this.game(version)).situation;
  }

  async snapshot(version: ScenarioVersion): Promise<Snapshot> {
    const situation = await this.situation(version);
    const rows = await this.findIdentities(version.id);
    if (rows.length === 0) refuseMissing("version", []);
    const identities = perAxis((axis) => Array<string>(situation[axis].length));
    for (const { axis, position, identity } of rows) identities[axis][position - 1] = identity;
    return { situation, identities };
  }

  async valueHistory(version: ScenarioVersion, cell: Cell): Promise<ValueChange[]> {
    return readValueHistory(this.db, version, await this.snapshot(version), cell);
  }

  checkChange(scenario: Scenario, change: Change): Promise<Existing | undefined> {
    return checkChange(this.db, this.caller.id, scenario, change);
  }

  remember(version: ScenarioVersion, situation: Situation): void {
    this.games.remember(version, situation);
  }

  /** The scenario that the argument `id` names, if the caller has at least `role` in its team. */
  async requireScenario(id: number, role: Role): Promise<Scenario> {
    const scenario = (await this.scenario(id)) ?? refuseMissing("scenario", ["id"]);
    await requireRole(this.db, this.caller, scenario.teamId, role);
    return scenario;
  }

  async requireVersion(id: number, field: Path): Promise<ScenarioVersion> {
    return (await this.version(id)) ?? refuseMissing("version", field);
  }

  /** Runs `work` in a transaction that locks the scenario's row, if the caller has at least `role`. */
  async change<T>(
    id: number,
    role: Role,
    work: (tx: Queryable, scenario: Scenario) => Promise<T>,
  ): Promise<T> {
    await this.requireScenario(id, role);
    return this.db.$transaction(async (tx) => {
      await tx.$executeRaw`SELECT FROM scenarios WHERE id = ${id} FOR NO KEY UPDATE`;
      const scenario = await tx.scenario.findUnique({ where: { id } });
      return work(tx, scenario ?? refuseMissing("scenario", ["id"]));
    });
  }

  /** Runs `work` in a transaction for a new scenario, if the caller may write in that team. */
  async create<T>(teamId: number, work: (tx: Queryable) => Promise<T>): Promise<T> {
    await requireRole(this.db, this.caller, teamId, "EDITOR");
    return this.db.$transaction(work);
  }

  /** Logs what the caller did to a scenario, as the last step of the transaction that did it. */
  record(
    tx: Queryable,
    { id, name, teamId }: Scenario,
    kind: EventKind,
    details: EventDetails = {},
  ): Promise<void> {
    return recordEvent(tx, {
      teamId,
      kind,
      details,
      actorId: this.caller.id,
      scenarioId: id,
      scenarioName: name,
    });
  }

  /** The team for a new scenario: the one named, or else `usual` if the caller may write there. */
  async teamToWriteIn(
    name: string | null | undefined,
    field: Path,
    usual?: number,
  ): Promise<number> {
    const { db, caller } = this;
    if (name == null && usual && (await hasRole(db, caller, usual, "EDITOR"))) return usual;
    const team = name == null ? onlyTeam(db, caller, field) : findTeam(db, caller, name, field);
    const { id } = await team;
    await requireRole(db, caller, id, "EDITOR");
    return id;
  }

  /** How two scenarios' versions descend from each other. Null unless one is a fork of the other. */
  async linksBetween(
    one: number,
    other: number,
  ): Promise<{ forkId: number; links: Link[] } | null> {
    const pairs = [
      [one, other],
      [other, one],
    ].map((pair) => pair.map((id) => ({ scenario: { id, ...this.visible } })));
    const fork = await this.db.fork.findFirst({
      where: { OR: pairs.map(([copy, origin]) => ({ ...copy, origin })) },
      include: { origin: true },
    });
    if (!fork) return null;
    const merges = await this.db.merge.findMany({
      where: { OR: pairs.map(([target, source]) => ({ target, source })) },
      include: { target: true, source: true },
    });
    const forkLink = { target: { scenarioId: fork.scenarioId, number: 1 }, source: fork.origin };
    return { forkId: fork.scenarioId, links: [forkLink, ...merges] };
  }

  private findVersions(where: Prisma.ScenarioVersionWhereInput): Promise<ScenarioVersion[]> {
    return this.db.scenarioVersion.findMany({
      where: { ...where, scenario: this.visible },
      orderBy: { number: "desc" },
    });
  }

  private findAnalyses(where: Prisma.AnalysisWhereInput): Promise<Analysis[]> {
    return this.db.analysis.findMany({
      where: { ...where, version: { scenario: this.visible } },
      orderBy: { id: "desc" },
    });
  }

  private ofAgreements(ids: number[]): { agreement: Prisma.AgreementWhereInput } {
    return { agreement: { id: { in: ids }, version: { scenario: this.visible } } };
  }

  private readonly findIdentities = batchedMany(
    (ids: number[]) => readIdentities(this.db, ids),
    (row, versionId) => row.versionId === versionId,
  );

  private readonly findMerges = batchedMany(
    (ids: number[]) =>
      this.db.merge.findMany({ where: { targetId: { in: ids }, madeTarget: true } }),
    (merge, versionId) => merge.targetId === versionId,
  );

  private readonly findTags = batchedMany(
    (keys: Pick<Tag, "scenarioId" | "name">[]) => this.db.tag.findMany({ where: { OR: keys } }),
    (tag, { scenarioId, name }) => tag.scenarioId === scenarioId && tag.name === name,
  );

  private readonly findForks = batchedMany(
    (ids: number[]) => this.db.fork.findMany({ where: { scenarioId: { in: ids } } }),
    (fork, scenarioId) => fork.scenarioId === scenarioId,
  );
}

export function refuseMissing(
  what: "scenario" | "version" | "analysis" | "agreement",
  field: Path,
): never {
  throw Refusal.of(
    "NOT_FOUND",
    `There is no such ${what} in your teams. It may have been deleted; check the id.`,
    field,
  );
}
