import { type ReactNode, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { times } from "../numbers/arithmetic";
import { SegmentedControl } from "../ui/SegmentedControl";
import { useScenario } from "./context";

export function RulePicker(): ReactNode {
  const { rule, rules, availableRules, urlWith } = useScenario();
  return (
    <div className="row">
      <SegmentedControl
        label="Rule"
        options={rules}
        offered={[...new Set([...availableRules, rule])]}
        value={rule}
        onChange={(chosen) => navigate(urlWith({ rule: chosen }), { replace: true })}
      />
      {rules[rule].takesRoyaltyRate && <RoyaltyRate />}
    </div>
  );
}

/** What is no rate is never used, and gives way to the rate in use when the field is left. */
export function RoyaltyRate(): ReactNode {
  const { royaltyRate, urlWith } = useScenario();
  const [typed, setTyped] = useState<string>();
  return (
    <label className="row">
      Royalty rate, %
      <input
        className="short"
        type="number"
        required
        min={0}
        max={100}
        step={0.01}
        value={typed ?? times(royaltyRate, "100")}
        onChange={({ target: { value, validity } }) => {
          setTyped(value);
          if (validity.valid) navigate(urlWith({ rate: times(value, "0.01") }), { replace: true });
        }}
        onBlur={() => setTyped(undefined)}
      />
    </label>
  );
}
