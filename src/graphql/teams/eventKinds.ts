import { quote } from "../../errors/wording.js";
import { type AllocationRule, RULES } from "../../game/rules/rules.js";
import type { TeamEvent } from "../../teams/eventLog.js";
import type { EventKind } from "../../teams/events.js";
import { describedEnum } from "../common/describedEnum.js";

const scenario = (event: TeamEvent): string => quote(event.scenarioName ?? "");
const version = (event: TeamEvent): string =>
  `version ${event.versionNumber} of ${scenario(event)}`;
const split = (event: TeamEvent): string =>
  `${version(event)} (${RULES[event.rule as AllocationRule].title}, total ${event.total})`;

/** Each kind's description in the schema, and the summary of one such event. */
const KINDS: Record<EventKind, [description: string, summarise: (event: TeamEvent) => string]> = {
  SCENARIO_CREATED: ["A scenario got its first version.", (event) => `Created ${scenario(event)}`],
  SCENARIO_FORKED: [
    "A scenario was made as a fork. Only the fork's team sees this.",
    (event) => `Made the fork ${scenario(event)}`,
  ],
  SCENARIO_RENAMED: [
    "It has previousName.",
    (event) => `Renamed ${quote(event.previousName ?? "")} to ${scenario(event)}`,
  ],
  SCENARIO_DESCRIBED: [
    "A scenario's description changed.",
    (event) => `Changed the description of ${scenario(event)}`,
  ],
  SCENARIO_ARCHIVED: ["A scenario was archived.", (event) => `Archived ${scenario(event)}`],
  SCENARIO_REOPENED: [
    "An archived scenario was reopened.",
    (event) => `Reopened ${scenario(event)}`,
  ],
  SCENARIO_DELETED: [
    "A scenario was deleted. Its events stay.",
    (event) => `Deleted ${scenario(event)}`,
  ],
  VERSION_COMMITTED: ["A commit saved a version.", (event) => `Saved ${version(event)}`],
  VERSION_RESTORED: [
    "An old version's content was saved again.",
    (event) => `Restored earlier content as ${version(event)}`,
  ],
  VERSION_MERGED: [
    "A fork or an origin was merged in. If that changed no value, version was there before.",
    (event) => `Merged changes into ${version(event)}`,
  ],
  TAG_SET: [
    "A tag was set, or moved from untaggedVersion.",
    (event) =>
      `${event.untaggedNumber ? `Moved the tag ${quote(event.tag ?? "")} from version ${event.untaggedNumber} to` : `Set the tag ${quote(event.tag ?? "")} on`} ${version(event)}`,
  ],
  TAG_REMOVED: [
    "A tag was taken from untaggedVersion.",
    (event) =>
      `Removed the tag ${quote(event.tag ?? "")} from version ${event.untaggedNumber} of ${scenario(event)}`,
  ],
  AGREEMENT_CREATED: [
    "An agreement was recorded.",
    (event) => `Recorded an agreement on ${split(event)}`,
  ],
  AGREEMENT_WITHDRAWN: [
    "An agreement was withdrawn.",
    (event) => `Withdrew the agreement on ${split(event)}`,
  ],
  MEMBER_SET: [
    "A member was added, or got another role.",
    ({ member = "", role = "", previousRole }) =>
      previousRole
        ? `Changed ${quote(member)} from ${previousRole.toLowerCase()} to ${role.toLowerCase()}`
        : `Added ${quote(member)} as ${role.toLowerCase()}`,
  ],
  MEMBER_REMOVED: [
    "A member left, or was taken out.",
    ({ member = "" }) => `Removed ${quote(member)} from the team`,
  ],
};

export const EventKindEnum = describedEnum(
  "EventKind",
  "What happened. Later releases may add kinds.",
  Object.fromEntries(Object.entries(KINDS).map(([kind, [description]]) => [kind, description])),
);

export function summarise(event: TeamEvent): string {
  return `${KINDS[event.kind][1](event)}.`;
}
