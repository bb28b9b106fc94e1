import { useQueries } from "@tanstack/react-query";
import { Handshake } from "lucide-react";
import { type ReactNode, useState } from "react";
import { AgreeDialog } from "../agreements/dialogs";
import { gameQuery, useGameQuery } from "../api/hooks";
import { RangesDocument, SharesDocument } from "../generated/operations";
import { withSavings } from "../overview/withSavings";
import { useScenario } from "../scenarioPage/context";
import { SlowResult } from "../scenarioPage/SlowResult";
import { Card } from "../ui/Card";
import { useSessionStorage } from "../ui/useSessionStorage";
import { CoreRanges } from "./CoreRanges";
import { OwnSplit } from "./OwnSplit";
import type { Proposal } from "./proposals";
import { RuleComparison } from "./RuleComparison";

// Beyond this, the slow results would each hold a thread until they run out of time, so they wait to be asked for.
const MAX_FIRMS_AT_ONCE = 100;

export function Negotiate(): ReactNode {
  const { versionKey, splitKey, version, game, rules, availableRules, decimals, isEditable } =
    useScenario();
  // With scarcity, what is out of reach is refused at once.
  const isQuick = game.players.length <= MAX_FIRMS_AT_ONCE || game.hasScarcity;
  const queries = useQueries({
    queries: availableRules.map((rule) => ({
      ...gameQuery(SharesDocument, splitKey(rule)),
      enabled: isQuick || !rules[rule].analysisKind,
    })),
  });
  const ranges = useGameQuery(RangesDocument, versionKey, { enabled: isQuick });
  const [own, setOwn] = useSessionStorage<string[] | null>(`own split of ${version.id}`, null);
  const [isAgreeing, setAgreeing] = useState(false);

  const results = queries.map((query, index) => {
    const shares = query.data?.allocation?.shares;
    return {
      rule: availableRules[index],
      query,
      shares: shares ? withSavings(shares, decimals) : undefined,
    };
  });
  const ofRules = results.flatMap(({ rule, shares }): Proposal[] =>
    shares
      ? [
          {
            name: rules[rule].name,
            style: Object.keys(rules).indexOf(rule),
            amounts: shares.map((share) => share.amount),
          },
        ]
      : [],
  );
  const proposals = own
    ? [...ofRules, { name: "Your split", style: Object.keys(rules).length, amounts: own }]
    : ofRules;

  return (
    <>
      <Card
        title="The rules side by side"
        hint="A split is stable if no group of firms would pay less by leaving."
        actions={
          isEditable && (
            <button className="primary" onClick={() => setAgreeing(true)}>
              <Handshake /> Agree on a split
            </button>
          )
        }
      >
        <RuleComparison results={results} />
      </Card>
      <Card
        title="Room to negotiate"
        hint="The least and the most that each firm pays in any stable split. Not all can be at their least at once."
        source={ranges.source}
      >
        <SlowResult name="Ranges" kind="CORE_RANGES" query={ranges}>
          {({ core }) => core.ranges && <CoreRanges ranges={core.ranges} proposals={proposals} />}
        </SlowResult>
      </Card>
      {ofRules.length > 0 && (
        <OwnSplit key={version.id} starts={ofRules} amounts={own} onChange={setOwn} />
      )}
      {isAgreeing && <AgreeDialog onClose={() => setAgreeing(false)} />}
    </>
  );
}
