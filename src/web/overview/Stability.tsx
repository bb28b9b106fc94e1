import type { ReactNode } from "react";
import { Link } from "wouter";
import { hasCode } from "../api/ApiError";
import { useGame } from "../api/queries";
import { useMembers } from "../coalitions/useMembers";
import { StabilityDocument } from "../generated/operations";
import { formatCost } from "../numbers/format";
import { useScenario } from "../scenario/context";
import { QueryLink } from "../ui/Card";
import { Failure } from "../ui/Failure";
import { Notice } from "../ui/Notice";
import { listOf } from "../ui/words";

export function Stability(): ReactNode {
  const { at, rule, addressWith } = useScenario();
  const { data, error, link, refetch } = useGame(StabilityDocument, { ...at, rule });
  const [, setMembers] = useMembers();

  if (hasCode(error, "TIME_LIMIT")) {
    return (
      <Notice tone="warning" title="Stability unknown.">
        There are too many groups to check in time. The Owen and Royalty splits are always stable.
      </Notice>
    );
  }
  if (error) return <Failure error={error} onRetry={() => refetch()} />;
  const stability = data?.allocation?.stability;
  if (!stability) {
    return <Notice tone="info">Checking whether any group would rather leave…</Notice>;
  }

  const queryLink = <QueryLink link={link} subject="Stability" />;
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
      <Link href={addressWith({ tab: "coalitions" })} onClick={() => setMembers(leavers)}>
        See this group
      </Link>
    </Notice>
  );
}
