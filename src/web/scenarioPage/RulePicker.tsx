import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { SegmentedControl } from "../ui/SegmentedControl";
import { useScenario } from "./context";

export function RulePicker(): ReactNode {
  const { rule, rules, urlWith } = useScenario();
  return (
    <SegmentedControl
      label="Rule"
      options={rules}
      value={rule}
      onChange={(chosen) => navigate(urlWith({ rule: chosen }), { replace: true })}
    />
  );
}
