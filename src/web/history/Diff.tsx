import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { orNotFound } from "../api/ApiError";
import { usePaginatedQuery, useVersionQuery } from "../api/hooks";
import {
  ShapeDiffDocument,
  ShareDiffDocument,
  ValueDiffDocument,
  VersionIdDocument,
} from "../generated/operations";
import { DataChanges } from "../review/DataChanges";
import { ShareChanges } from "../review/ShareChanges";
import { useScenario } from "../scenarioPage/context";
import { VersionSelect } from "../scenarioPage/VersionSelect";
import { Card } from "../ui/Card";
import { Empty, Loaded, ShowMore } from "../ui/Loaded";

export function Diff(): ReactNode {
  const { scenario, versionKey, route, urlWith } = useScenario();
  const latest = scenario.latest.number;
  const other = Math.min(route.from ?? Math.max(versionKey.version - 1, 1), latest);
  if (latest === 1) {
    return (
      <div className="card">
        <Empty title="This is the only version">
          Once there is a second, you can compare any two here.
        </Empty>
      </div>
    );
  }
  return (
    <>
      <div className="row section-heading">
        <h2 className="grow">What changed in version {versionKey.version}</h2>
        <div className="row">
          <span className="muted">Compare with</span>
          <VersionSelect
            label="Compare with"
            value={other}
            onChange={(number) => navigate(urlWith({ from: number }), { replace: true })}
          />
        </div>
      </div>
      {other === versionKey.version ? (
        <div className="card">
          <Empty title="Choose another version to compare with" />
        </div>
      ) : (
        <DiffFrom version={other} />
      )}
    </>
  );
}

function DiffFrom({ version }: { readonly version: number }): ReactNode {
  const other = useVersionQuery(VersionIdDocument, { ...useScenario().versionKey, version });
  return (
    <Loaded query={other}>
      {({ id }) => (
        <>
          <ShareDiff from={id} />
          <DataDiff from={id} />
        </>
      )}
    </Loaded>
  );
}

function ShareDiff({ from }: { readonly from: string }): ReactNode {
  const { splitKey, rule } = useScenario();
  const query = useVersionQuery(ShareDiffDocument, { ...splitKey(rule), from });
  return (
    <Card title="Each firm’s share" source={query.source}>
      <ShareChanges query={query} advice="Compute it on the Overview of both versions first." />
    </Card>
  );
}

function DataDiff({ from }: { readonly from: string }): ReactNode {
  const variables = { ...useScenario().versionKey, from };
  const shape = useVersionQuery(ShapeDiffDocument, variables);
  const cells = usePaginatedQuery(
    ValueDiffDocument,
    variables,
    (data) => data.scenario?.version?.diff?.cells,
  );
  return (
    <Card title="Demand and costs" source={{ document: ValueDiffDocument, variables }}>
      <Loaded query={shape}>
        {({ diff }) => (
          <Loaded query={cells}>
            {(rows) => <DataChanges shape={orNotFound(diff)} cells={rows} />}
          </Loaded>
        )}
      </Loaded>
      <ShowMore pages={cells} />
    </Card>
  );
}
