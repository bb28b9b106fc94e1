import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { found } from "../api/ApiError";
import { useVersion } from "../api/queries";
import { ShareDiffDocument, VersionIdDocument } from "../generated/operations";
import { useScenario } from "../scenario/context";
import { LoadedByRule } from "../scenario/LoadedByRule";
import { RuleSwitch } from "../scenario/RuleSwitch";
import { ShareChanges } from "../scenario/ShareChanges";
import { VersionSelect } from "../scenario/VersionSelect";
import { Card } from "../ui/Card";
import { Empty, Loaded } from "../ui/Loaded";
import { DataChanges } from "./DataChanges";

export function Diff(): ReactNode {
  const { scenario, at, from, addressWith } = useScenario();
  const latest = scenario.latest.number;
  const other = Math.min(from ?? Math.max(at.version - 1, 1), latest);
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
        <h2 className="grow">What changed in version {at.version}</h2>
        <div className="row">
          <span className="muted">Compare with</span>
          <VersionSelect
            label="Compare with"
            value={other}
            onChange={(number) => navigate(addressWith({ from: number }), { replace: true })}
          />
        </div>
      </div>
      {other === at.version ? (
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
  const other = useVersion(VersionIdDocument, { ...useScenario().at, version });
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
  const { at, rule } = useScenario();
  const query = useVersion(ShareDiffDocument, { ...at, from, rule });
  return (
    <Card title="Each firm’s share" link={query.link}>
      <RuleSwitch />
      <LoadedByRule query={query} advice="Compute it on the Overview of both versions first.">
        {({ diff }) => <ShareChanges changes={found(diff?.shareChanges)} />}
      </LoadedByRule>
    </Card>
  );
}
