import type { ReactNode } from "react";
import type { AgreementFragment } from "../generated/operations";
import { times } from "../numbers/arithmetic";
import { useScenario } from "../scenarioPage/context";
import { type Format, formatExact, formatTime, formatWith } from "../ui/format";
import { Notice } from "../ui/Notice";

/** Shows all of an agreement's decimal places, as a bill does. */
export const formatOf = ({ decimals }: AgreementFragment): Format =>
  formatWith({ minimumFractionDigits: decimals, maximumFractionDigits: 20 });

const byWhom = (user: { name: string } | null): string => (user ? `, by ${user.name}` : "");

/** What was agreed, when, and whether it still stands. */
export function Terms({ agreement }: { readonly agreement: AgreementFragment }): ReactNode {
  const { scenario, rules } = useScenario();
  const { rule, royaltyRate, isStable, withdrawnAt } = agreement;
  const rate = royaltyRate === null ? "" : ` at ${formatExact(times(royaltyRate, "100"))}%`;
  const verdict = isStable === null ? "stability unknown" : isStable ? "stable" : "unstable";
  const terms = {
    Scenario: `${scenario.name}, version ${agreement.version.number}`,
    Rule: `${rules[rule].name}${rate} (${verdict})`,
    "Cost of the pool": formatOf(agreement)(agreement.total),
    Recorded: formatTime(agreement.createdAt) + byWhom(agreement.author),
    Note: agreement.note,
  };
  return (
    <>
      {withdrawnAt && (
        <Notice tone="warning" title="Withdrawn">
          on {formatTime(withdrawnAt)}
          {byWhom(agreement.withdrawnBy)}. {agreement.withdrawalReason}
        </Notice>
      )}
      <dl className="terms">
        {Object.entries(terms).map(
          ([term, text]) =>
            text && (
              <div key={term}>
                <dt>{term}</dt>
                <dd>{text}</dd>
              </div>
            ),
        )}
      </dl>
    </>
  );
}
