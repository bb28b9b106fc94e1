import type { Event as EventRow, Prisma, Queryable, Role } from "../db/database.js";
import { notify } from "../db/notifications.js";

// Kinds and details are stored, so add to them, and never rename one.

export type EventKind =
  | "SCENARIO_CREATED"
  | "SCENARIO_FORKED"
  | "SCENARIO_RENAMED"
  | "SCENARIO_DESCRIBED"
  | "SCENARIO_ARCHIVED"
  | "SCENARIO_REOPENED"
  | "SCENARIO_DELETED"
  | "VERSION_COMMITTED"
  | "VERSION_RESTORED"
  | "VERSION_MERGED"
  | "TAG_SET"
  | "TAG_REMOVED"
  | "AGREEMENT_CREATED"
  | "AGREEMENT_WITHDRAWN"
  | "MEMBER_SET"
  | "MEMBER_REMOVED";

/** Every member reads these, so they must name nothing of another team. */
export type EventDetails = {
  readonly versionNumber?: number;
  readonly message?: string;
  readonly previousName?: string;
  readonly tag?: string;
  readonly untaggedNumber?: number;
  readonly agreementId?: number;
  readonly rule?: string;
  readonly total?: string;
  readonly member?: string;
  readonly role?: Role;
  readonly previousRole?: Role;
};

export interface NewEvent extends Partial<
  Pick<EventRow, "actorId" | "scenarioId" | "scenarioName">
> {
  readonly teamId: number;
  readonly kind: EventKind;
  readonly details: EventDetails;
}

/**
 * Call it last in the transaction of the change. It locks the team until that ends, so events become
 * visible in the order of their numbers, and a reader who has seen one has missed none before it.
 */
export async function recordEvent(tx: Queryable, event: NewEvent): Promise<void> {
  await lockTeam(tx, event.teamId);
  const number = (await lastEventNumber(tx, { teamId: event.teamId })) + 1;
  await tx.event.createMany({ data: { ...event, number } });
  await notify(tx, event.teamId);
}

export async function lockTeam(tx: Queryable, teamId: number): Promise<void> {
  await tx.$executeRaw`SELECT FROM teams WHERE id = ${teamId} FOR NO KEY UPDATE`;
}

/** 0 if there is none. */
export async function lastEventNumber(
  db: Queryable,
  where: Prisma.EventWhereInput,
): Promise<number> {
  const last = await db.event.findFirst({
    where,
    orderBy: { number: "desc" },
    select: { number: true },
  });
  return last?.number ?? 0;
}
