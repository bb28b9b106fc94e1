import type { ReactNode } from "react";
import { useScenario } from "./context";

interface VersionSelectProps {
  readonly label: string;
  readonly value: number;
  readonly onChange: (number: number) => void;
}

export function VersionSelect({ label, value, onChange }: VersionSelectProps): ReactNode {
  const latest = useScenario().scenario.latest.number;
  const numbers = Array.from({ length: latest }, (_, index) => latest - index);
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(Number(event.target.value))}
    >
      {numbers.map((number) => (
        <option key={number} value={number}>
          {`Version ${number}${number === latest ? " (latest)" : ""}`}
        </option>
      ))}
    </select>
  );
}
