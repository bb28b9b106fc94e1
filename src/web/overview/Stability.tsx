import type { ReactNode } from "react";
import { Link } from "wouter";
import { hasCode } from "../api/ApiError";
import { useGameQuery } from "../api/hooks";
import { useMembers } from "../coalitions/useMembers";
import { StabilityDocument } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatCost, listOf } from "../ui/format";
import { Notice } from "../ui/Notice";
import { QueryLink } from "../ui/QueryLink";

export function Stability(): ReactNode {
  const { versionKey, rule, rules, urlWith } = useScenario();
  const { data, error, source, refetch } = useGameQuery(StabilityDocument, { ...versionKey, rule });
  const [, setMembers] = useMembers();

  if (hasCode(error, "TIME_LIMIT")) {
    const safe = Object.values(rules).filter((info) => info.isAlwaysStable && !info.analysisKind);
    return (
      <Notice tone="warning" title="Stability unknown.">
        There are too many groups to check in time. The {listOf(safe.map(({ name }) => name))}{" "}
        splits are always stable.
      </Notice>
    );
  }
  if (error) return <ErrorNotice error={error} onRetry={() => refetch()} />;
  const stability = data?.allocation?.stability;
  if (!stability) {
    return <Notice tone="info">Checking whether any group would rather leave…</Notice>;
  }

  const queryLink = <QueryLink source={source} subject="Stability" />;
  if (stability.inCore) {
    return (
      <Notice tone="good" title="Stable." actions={queryLink}>
        No firm or group of firms would pay less by leaving.
      </Notice>
    );
  }
  const leavers = stability.blockingCoalition?.players.map((player) => player.name) ?? [];
  return (
    <Notice tone="warning" title="Unstable." actions={queryLink}>
      {listOf(leavers)} would gain {formatCost(stability.overcharge)} by leaving.{" "}
      <Link href={urlWith({ tab: "coalitions" })} onClick={() => setMembers(leavers)}>
        See this group
      </Link>
    </Notice>
  );
}
