import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { orNotFound } from "../api/ApiError";
import { useVersionQuery } from "../api/hooks";
import { ScenarioDocument, ShareDiffDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { LoadedByRule } from "../scenarioPage/LoadedByRule";
import { RulePicker } from "../scenarioPage/RulePicker";
import { ShareChanges } from "../scenarioPage/ShareChanges";
import { VersionSelect } from "../scenarioPage/VersionSelect";
import { Card } from "../ui/Card";
import { Empty, Loaded } from "../ui/Loaded";
import { DataChanges } from "./DataChanges";

export function Diff(): ReactNode {
  const { scenario, versionKey, from, urlWith } = useScenario();
  const latest = scenario.latest.number;
  const other = Math.min(from ?? Math.max(versionKey.version - 1, 1), latest);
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
  const other = useVersionQuery(ScenarioDocument, { ...useScenario().versionKey, version });
  return (
    <Loaded query={other}>
      {({ id }) => (
        <>
          <ShareDiff from={id} />
          <DataChanges from={id} />
        </>
      )}
    </Loaded>
  );
}

function ShareDiff({ from }: { readonly from: string }): ReactNode {
  const { versionKey, rule } = useScenario();
  const query = useVersionQuery(ShareDiffDocument, { ...versionKey, from, rule });
  return (
    <Card title="Each firm’s share" source={query.source}>
      <RulePicker />
      <LoadedByRule query={query} advice="Compute it on the Overview of both versions first.">
        {({ diff }) => <ShareChanges changes={orNotFound(diff?.shareChanges)} />}
      </LoadedByRule>
    </Card>
  );
}
