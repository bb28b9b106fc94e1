import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { usePaginatedQuery } from "../api/hooks";
import { VersionsDocument, type VersionSummaryFragment } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { scenarioUrl } from "../scenarioPage/route";
import { EventLog } from "../team/EventLog";
import { Card } from "../ui/Card";
import { formatTime } from "../ui/format";
import { Loaded, ShowMore } from "../ui/Loaded";
import { SegmentedControl } from "../ui/SegmentedControl";
import { Diff } from "./Diff";
import { VersionActions } from "./VersionActions";

const LISTS = { versions: { name: "Versions" }, events: { name: "Event log" } };

export function History(): ReactNode {
  const { scenario, version } = useScenario();
  const [list, setList] = useState<keyof typeof LISTS>("versions");
  return (
    <div className="with-aside leading">
      <Card title="History">
        <Relatives />
        <SegmentedControl label="Show" options={LISTS} value={list} onChange={setList} />
        {list === "versions" ? (
          <Versions />
        ) : (
          <EventLog teamId={scenario.team.id} scenarioId={scenario.id} />
        )}
      </Card>
      <div className="stack">
        <VersionActions key={version.id} />
        <Diff />
      </div>
    </div>
  );
}

function Relatives(): ReactNode {
  const { forkedFrom: origin, forks } = useScenario().scenario;
  return (
    <>
      {origin && (
        <p className="muted">
          Forked from version {origin.number} of{" "}
          <Link href={scenarioUrl({ id: origin.scenario.id, version: origin.number })}>
            {origin.scenario.name}
          </Link>
          .
        </p>
      )}
      {forks.length > 0 && (
        <p className="row muted">
          Forks:
          {forks.map(({ id, name, latest }) => (
            <Link key={id} href={scenarioUrl({ id, tab: "history", version: latest.number })}>
              {name}
            </Link>
          ))}
        </p>
      )}
    </>
  );
}

function Versions(): ReactNode {
  const { id } = useScenario().scenario;
  const pages = usePaginatedQuery(VersionsDocument, { id }, (data) => data.scenario?.versions);
  return (
    <>
      <Loaded query={pages}>
        {(versions) => (
          <ol className="items scrolling">
            {versions.map((each) => (
              <VersionItem key={each.id} version={each} />
            ))}
          </ol>
        )}
      </Loaded>
      <ShowMore pages={pages} />
    </>
  );
}

function VersionItem({ version }: { readonly version: VersionSummaryFragment }): ReactNode {
  const { versionKey, urlWith } = useScenario();
  const { number, message, tags, author, createdAt } = version;
  return (
    <li>
      <div className="grow">
        <div className="row">
          <Link
            className="item-link"
            href={urlWith({ version: number, from: undefined })}
            aria-current={number === versionKey.version}
          >
            Version {number}
          </Link>
          {tags.map((tag) => (
            <span key={tag} className="tag">
              {tag}
            </span>
          ))}
        </div>
        {message && <p>{message}</p>}
        <p className="facts">{[author?.name, formatTime(createdAt)].filter(Boolean).join(" · ")}</p>
      </div>
    </li>
  );
}
