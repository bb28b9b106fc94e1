import { type ReactNode, useId } from "react";

interface SegmentedControlProps<Value extends string> {
  readonly label: string;
  readonly options: Readonly<Record<Value, { readonly name: string }>>;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** Radio buttons that look like one control. */
export function SegmentedControl<Value extends string>({
  label,
  options,
  value,
  onChange,
}: SegmentedControlProps<Value>): ReactNode {
  const group = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={group}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {options[option].name}
        </label>
      ))}
    </div>
  );
}
