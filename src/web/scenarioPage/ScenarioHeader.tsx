import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { useScenario } from "./context";
import { VersionSelect } from "./VersionSelect";

export function ScenarioHeader(): ReactNode {
  const { scenario, version, urlWith } = useScenario();
  return (
    <header className="scenario-header">
      <div className="grow">
        <Link className="back" href="/">
          <ChevronLeft /> Scenarios
        </Link>
        <h1>{scenario.name}</h1>
        {scenario.description && <p className="muted">{scenario.description}</p>}
      </div>
      <div className="row">
        {version.tags.map((tag) => (
          <span key={tag} className="tag">
            {tag}
          </span>
        ))}
        <VersionSelect
          label="Version"
          value={version.number}
          onChange={(number) => navigate(urlWith({ version: number, from: undefined }))}
        />
      </div>
    </header>
  );
}
