import { type ReactNode, useId } from "react";

interface SegmentedControlProps<Value extends string> {
  readonly label: string;
  readonly options: Readonly<Record<Value, { readonly name: string }>>;
  /** The options to offer; by default all. */
  readonly offered?: readonly Value[];
  readonly value: Value | undefined;
  readonly onChange: (value: Value) => void;
}

/** Radio buttons that look like one control. */
export function SegmentedControl<Value extends string>({
  label,
  options,
  offered = Object.keys(options) as Value[],
  value,
  onChange,
}: SegmentedControlProps<Value>): ReactNode {
  const group = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {offered.map((option) => (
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
