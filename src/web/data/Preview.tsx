import type { ReactNode } from "react";
import { orNotFound } from "../api/ApiError";
import { useGameQuery } from "../api/hooks";
import { type EditsInput, PreviewDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { LoadedByRule } from "../scenarioPage/LoadedByRule";
import { RulePicker } from "../scenarioPage/RulePicker";
import { ShareChanges } from "../scenarioPage/ShareChanges";
import { Card } from "../ui/Card";
import { Notice } from "../ui/Notice";

export function Preview({ edits }: { readonly edits: EditsInput }): ReactNode {
  const { versionKey, rule } = useScenario();
  const query = useGameQuery(PreviewDocument, { ...versionKey, rule, edits });
  return (
    <Card title="What would change" source={query.source}>
      <RulePicker />
      <LoadedByRule
        query={query}
        advice="Preview with another rule, or save and compute it on the Overview."
      >
        {({ allocation, whatIf }) => {
          const after = orNotFound(whatIf?.allocation?.shares);
          const changes = orNotFound(allocation?.shares).map(({ player, amount }, index) => ({
            player: player.name,
            before: amount,
            after: after[index].amount,
          }));
          return (
            <>
              {whatIf?.warnings.map((warning) => (
                <Notice key={warning} tone="warning">
                  {warning}
                </Notice>
              ))}
              <ShareChanges changes={changes} />
            </>
          );
        }}
      </LoadedByRule>
    </Card>
  );
}
