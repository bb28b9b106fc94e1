import type { ReactNode } from "react";
import { Link } from "wouter";
import { useHistoryState } from "wouter/use-browser-location";
import { useDraftedVersions } from "../data/useDraft";
import { formatTime } from "../ui/format";
import { Notice, Warnings } from "../ui/Notice";
import { useScenario } from "./context";

export function ScenarioNotices(): ReactNode {
  const { scenario, route, urlWith } = useScenario();
  const warnings = useHistoryState<string[] | null>() ?? [];
  const draftedElsewhere = useDraftedVersions().filter((number) => number !== route.version);
  const { number: latest, author, createdAt, message } = scenario.latest;
  return (
    <>
      {scenario.archived && (
        <Notice tone="info" title="Archived.">
          Its history cannot change until it is reopened from the list of scenarios.
        </Notice>
      )}
      {route.version < latest && (
        <Notice tone="info">
          This is version {route.version} of {latest}. The latest was saved
          {author && ` by ${author.name}`} on {formatTime(createdAt)}
          {message ? `: “${message}”` : "."}{" "}
          <Link href={urlWith({ version: latest, from: undefined })}>Go to the latest</Link>
        </Notice>
      )}
      {draftedElsewhere.map((number) => (
        <Notice key={number} tone="warning">
          You have unsaved changes to version {number}.{" "}
          <Link href={urlWith({ version: number, tab: "data" })}>Go back to them</Link>
        </Notice>
      ))}
      <Warnings title="Saved, but worth a look:" warnings={warnings} />
    </>
  );
}
