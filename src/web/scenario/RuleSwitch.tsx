import type { ReactNode } from "react";
import { navigate } from "wouter/use-browser-location";
import { Switch } from "../ui/Switch";
import { useScenario } from "./context";
import { RULES } from "./rules";

export function RuleSwitch(): ReactNode {
  const { rule, addressWith } = useScenario();
  return (
    <Switch
      label="Rule"
      options={RULES}
      value={rule}
      onChange={(chosen) => navigate(addressWith({ rule: chosen }), { replace: true })}
    />
  );
}
