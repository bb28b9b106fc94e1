import type { ReactNode } from "react";
import { Link } from "wouter";
import { usePaginatedQuery } from "../api/hooks";
import { VersionsDocument, type VersionSummaryFragment } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { scenarioUrl } from "../scenarioPage/route";
import { Card } from "../ui/Card";
import { formatTime } from "../ui/format";
import { Loaded, ShowMore } from "../ui/Loaded";
import { Diff } from "./Diff";
import { VersionActions } from "./VersionActions";

export function History(): ReactNode {
  const { scenario, version } = useScenario();
  const pages = usePaginatedQuery(
    VersionsDocument,
    { id: scenario.id },
    (data) => data.scenario?.versions,
  );
  const origin = scenario.forkedFrom;
  const hint = origin && (
    <>
      Forked from version {origin.number} of{" "}
      <Link href={scenarioUrl({ id: origin.scenario.id, version: origin.number })}>
        {origin.scenario.name}
      </Link>
      .
    </>
  );
  return (
    <div className="with-aside leading">
      <Card title="Versions" hint={hint}>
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
      </Card>
      <div className="stack">
        <VersionActions key={version.id} />
        <Diff />
      </div>
    </div>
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
