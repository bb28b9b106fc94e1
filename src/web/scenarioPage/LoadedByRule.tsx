import type { ReactNode } from "react";
import { hasCode } from "../api/ApiError";
import { Loaded, type LoadedProps } from "../ui/Loaded";
import { Notice } from "../ui/Notice";
import { useScenario } from "./context";

interface LoadedByRuleProps<Data> extends LoadedProps<Data> {
  /** What the user can do if the rule is too slow for one request. */
  readonly advice: string;
}

/** Like `Loaded`, but explains a rule that ran out of time instead of showing an error. */
export function LoadedByRule<Data>({ advice, ...loaded }: LoadedByRuleProps<Data>): ReactNode {
  const { rule, rules } = useScenario();
  if (!hasCode(loaded.query.error, "TIME_LIMIT")) return <Loaded {...loaded} />;
  return (
    <Notice tone="info" title={`The ${rules[rule].name} split takes too long here.`}>
      {advice}
    </Notice>
  );
}
