import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { formatValue, type SeriesInfo } from "../scenarioPage/catalog";
import { formatExact, formatUngrouped } from "../ui/format";
import type { Cell, Entry } from "./draft";
import { historyStepOf } from "./keys";
import { readValue } from "./matrix";

interface GridCellProps {
  readonly cell: Cell & { readonly saved: string };
  readonly info: SeriesInfo;
  readonly entry: Entry | undefined;
  readonly isEditable: boolean;
  readonly isActive: boolean;
  readonly onFocus: () => void;
  readonly onEnter: (entry: Entry) => void;
}

export function GridCell({
  cell,
  info,
  entry,
  isEditable,
  isActive,
  onFocus,
  onEnter,
}: GridCellProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [hasFocus, setHasFocus] = useState(false);
  const [typed, setTyped] = useState<string>();
  const value = entry ? entry.value : cell.saved;
  // No thousands separators while editing: adding a digit to "1,250" would make it invalid.
  const format = hasFocus ? formatUngrouped : formatExact;
  const shown = value === undefined ? entry?.text : formatValue(info, value, format);

  useLayoutEffect(() => {
    if (hasFocus && typed === undefined) input.current?.select();
  }, [hasFocus, typed, shown]);

  function finishTyping(): void {
    if (typed === undefined) return;
    onEnter({ ...cell, text: typed, value: readValue(info, typed) });
    setTyped(undefined);
  }

  return (
    <input
      ref={input}
      aria-label={`${cell.player}, ${cell.period}`}
      aria-invalid={value === undefined}
      className={entry ? "edited" : value === "Infinity" ? "muted" : undefined}
      title={entry && `Saved value: ${formatValue(info, cell.saved)}`}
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
      onKeyDown={(event) => {
        const { key } = event;
        // While typing, undo belongs to the text and not to the draft.
        if (typed !== undefined && historyStepOf(event)) event.stopPropagation();
        if (key === "Enter") finishTyping();
        if (key === "Escape") setTyped(undefined);
      }}
    />
  );
}
