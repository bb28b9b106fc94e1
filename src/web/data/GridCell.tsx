import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { readings } from "../numbers/readNumber";
import { formatExact, formatUngrouped } from "../ui/format";
import type { Cell, Draft } from "./draft";

interface GridCellProps {
  readonly cell: Cell & { readonly saved: string };
  readonly draft: Draft;
  readonly isEditable: boolean;
  readonly isActive: boolean;
  readonly onFocus: () => void;
}

export function GridCell({ cell, draft, isEditable, isActive, onFocus }: GridCellProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [hasFocus, setHasFocus] = useState(false);
  const [typed, setTyped] = useState<string>();
  const entry = draft.entryAt(cell);
  const value = entry ? entry.value : cell.saved;
  // No thousands separators while editing: adding a digit to "1,250" would make it invalid.
  const format = hasFocus ? formatUngrouped : formatExact;
  const shown = value === undefined ? entry?.text : format(value);

  useLayoutEffect(() => {
    if (hasFocus && typed === undefined) input.current?.select();
  }, [hasFocus, typed, shown]);

  function finishTyping(): void {
    if (typed === undefined) return;
    const values = readings(typed);
    draft.enter([{ ...cell, text: typed, value: values.length === 1 ? values[0] : undefined }]);
    setTyped(undefined);
  }

  return (
    <input
      ref={input}
      aria-label={`${cell.player}, ${cell.period}`}
      aria-invalid={value === undefined}
      className={entry && "edited"}
      title={entry && `Saved value: ${formatExact(cell.saved)}`}
      inputMode="decimal"
      autoComplete="off"
      readOnly={!isEditable}
      tabIndex={isActive ? 0 : -1}
      value={typed ?? shown}
      onChange={(event) => setTyped(event.target.value)}
      onPaste={() => setTyped(undefined)}
      onFocus={() => {
        setHasFocus(true);
        onFocus();
      }}
      onBlur={() => {
        setHasFocus(false);
        finishTyping();
      }}
      onKeyDown={({ key }) => {
        if (key === "Enter") finishTyping();
        if (key === "Escape") setTyped(undefined);
      }}
    />
  );
}
