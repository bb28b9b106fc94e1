import type { ReactNode } from "react";
import { Link } from "wouter";
import { useHistoryState } from "wouter/use-browser-location";
import { Notice } from "../ui/Notice";
import { useScenario } from "./context";

export function ScenarioNotices(): ReactNode {
  const { scenario, version, addressWith } = useScenario();
  const warnings = useHistoryState<string[] | null>() ?? [];
  const latest = scenario.latest.number;
  return (
    <>
      {scenario.archived && (
        <Notice tone="info" title="Archived.">
          Its history cannot change until it is reopened from the list of scenarios.
        </Notice>
      )}
      {version.number < latest && (
        <Notice tone="info">
          This is version {version.number} of {latest}.{" "}
          <Link href={addressWith({ version: latest, from: undefined })}>Go to the latest</Link>
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice tone="warning" title="Saved, but worth a look:">
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
    </>
  );
}
