import type { ReactNode } from "react";
import { Link } from "wouter";
import { hasCode } from "../api/ApiError";
import { useGameQuery } from "../api/hooks";
import { useMembers } from "../coalitions/useMembers";
import {
  type AllocationRule,
  StabilityDocument,
  type VerdictFragment,
} from "../generated/operations";
import { isBelow, minus, round, sum } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatCost, listOf } from "../ui/format";
import { Notice } from "../ui/Notice";
import { QueryLink } from "../ui/QueryLink";

type BlockingCoalition = NonNullable<VerdictFragment["blockingCoalition"]>;

interface Verdict extends Pick<ReturnType<typeof useGameQuery>, "error" | "source" | "refetch"> {
  /** Null if the split is stable, and undefined while that is not known. */
  readonly leavers: BlockingCoalition | null | undefined;
}

/** A rule that is always stable needs no search, which in a large game could run out of time. */
export function useVerdict(rule: AllocationRule): Verdict {
  const { splitKey, rules } = useScenario();
  const { isAlwaysStable } = rules[rule];
  const query = useGameQuery(StabilityDocument, splitKey(rule), { enabled: !isAlwaysStable });
  return {
    ...query,
    leavers: isAlwaysStable ? null : query.data?.allocation?.stability?.blockingCoalition,
  };
}

interface StabilityProps {
  readonly rule: AllocationRule;
  /** The rule's rounded amounts, in player order. */
  readonly amounts: readonly string[];
  /** Among several rules: names this one, and speaks only if there is a problem. */
  readonly isOneOfMany?: boolean;
}

export function Stability({ rule, amounts, isOneOfMany }: StabilityProps): ReactNode {
  const { rules, urlWith } = useScenario();
  const { leavers, error, source, refetch } = useVerdict(rule);
  const [, setMembers] = useMembers();
  const { name } = rules[rule];
  const titled = (verdict: string): string =>
    isOneOfMany ? `${name}: ${verdict.toLowerCase()}` : verdict;

  if (hasCode(error, "TIME_LIMIT")) {
    return (
      <Notice tone="warning" title={titled("Stability unknown.")}>
        There are too many groups to check in time. The {rules.OWEN.name} split is always stable.
      </Notice>
    );
  }
  if (error) return <ErrorNotice error={error} onRetry={() => refetch()} />;

  const queryLink = <QueryLink source={source} subject={`Stability of ${name}`} />;
  if (leavers) {
    return (
      <Notice tone="warning" title={titled("Unstable.")} actions={queryLink}>
        <Leavers coalition={leavers} amounts={amounts} />{" "}
        <Link
          href={urlWith({ tab: "coalitions", rule })}
          onClick={() => setMembers(leavers.players.map((player) => player.name))}
        >
          See this group
        </Link>
      </Notice>
    );
  }
  if (isOneOfMany) return null;
  return leavers === null ? (
    <Notice tone="good" title="Stable." actions={queryLink}>
      No firm or group of firms would pay less by leaving.
    </Notice>
  ) : (
    <Notice tone="info">Checking whether any group would rather leave…</Notice>
  );
}

/** The gain comes from the amounts as they are shown, so it is the same as in the group's own view. */
export function Leavers({
  coalition,
  amounts,
}: Readonly<{ coalition: BlockingCoalition; amounts: readonly string[] }>): ReactNode {
  const { game, decimals } = useScenario();
  const names = new Set(coalition.players.map((player) => player.name));
  const paid = sum(amounts.filter((_, index) => names.has(game.players[index].name)));
  const gain = minus(paid, round(coalition.cost, decimals));
  const howMuch = isBelow("0", gain) ? formatCost(gain) : "less than the rounding shows";
  return `${listOf([...names])} would gain ${howMuch} by leaving.`;
}
