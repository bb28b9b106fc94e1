import type { Event as EventRow, Prisma, PrismaClient, Team } from "../db/database.js";
import type { Notifications } from "../db/notifications.js";
import { Refusal } from "../errors/refusal.js";
import { type Caller, findTeam, hasRole, onlyTeam, teamsOf } from "./access.js";
import { type EventDetails, type EventKind, lastEventNumber } from "./events.js";

export type TeamEvent = Omit<EventRow, "kind" | "details"> &
  EventDetails & { readonly kind: EventKind };

export interface EventFilter {
  readonly teamId: number;
  readonly scenarioId?: number;
}

const EVENTS_PER_READ = 50;

/** The events of one caller's teams. Like a `Directory`, it keeps no data and no rights. */
export class EventLog {
  constructor(
    private readonly db: PrismaClient,
    private readonly caller: Caller,
    private readonly notifications: Notifications,
  ) {}

  /** The team that the argument `team` names, or else the caller's only one. */
  team(name?: string | null): Promise<Team> {
    const { db, caller } = this;
    return name == null ? onlyTeam(db, caller, ["team"]) : findTeam(db, caller, name, ["team"]);
  }

  /** Newest first. */
  before(filter: EventFilter, number: number | undefined, take: number): Promise<TeamEvent[]> {
    return this.read({ ...filter, number: { lt: number } }, "desc", take);
  }

  count(filter: EventFilter): Promise<number> {
    return this.db.event.count({ where: this.visible(filter) });
  }

  lastNumber(teamId: number): Promise<number> {
    return lastEventNumber(this.db, this.visible({ teamId }));
  }

  /** Every event after that number, oldest first, and each new one. It reads no faster than they are taken. */
  follow(filter: EventFilter, after: number, ended: AbortSignal): AsyncGenerator<TeamEvent> {
    return this.notifications.follow(filter.teamId, ended, async () => {
      const events = await this.read({ ...filter, number: { gt: after } }, "asc", EVENTS_PER_READ);
      if (!(await hasRole(this.db, this.caller, filter.teamId, "VIEWER"))) {
        throw Refusal.of("NOT_FOUND", "You are no longer in this team. Ask an owner to add you.");
      }
      after = events.at(-1)?.number ?? after;
      return events;
    });
  }

  private async read(
    where: Prisma.EventWhereInput,
    order: Prisma.SortOrder,
    take: number,
  ): Promise<TeamEvent[]> {
    const rows = await this.db.event.findMany({
      where: this.visible(where),
      orderBy: { number: order },
      take,
    });
    return rows.map(({ kind, details, ...row }) => ({
      ...(details as EventDetails),
      ...row,
      kind: kind as EventKind,
    }));
  }

  private visible(where: Prisma.EventWhereInput): Prisma.EventWhereInput {
    return { ...where, team: teamsOf(this.caller) };
  }
}
