import type { KeyboardEvent } from "react";
import type { Matrix, Position } from "./matrix";

const ROWS_PER_PAGE = 10;

const clamp = (index: number, count: number): number => Math.max(0, Math.min(index, count - 1));

/** The cell that a key moves to. Undefined if the key edits text, or moves the caret within it. */
export function positionAfter(
  event: KeyboardEvent,
  from: Position,
  matrix: Matrix,
): Position | undefined {
  const step = stepOf(event);
  if (!step) return undefined;
  const [down, right] = step;
  return {
    row: clamp(from.row + down, matrix.players.length),
    column: clamp(from.column + right, matrix.periods.length),
  };
}

function stepOf({ key, shiftKey, ctrlKey, target }: KeyboardEvent): [number, number] | undefined {
  const { selectionStart, selectionEnd, value } = target as HTMLInputElement;
  const atStart = selectionStart === 0 && !shiftKey;
  const atEnd = selectionEnd === value.length && !shiftKey;
  const steps: Partial<Record<string, [number, number] | false>> = {
    Enter: [shiftKey ? -1 : 1, 0],
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    PageUp: [-ROWS_PER_PAGE, 0],
    PageDown: [ROWS_PER_PAGE, 0],
    ArrowLeft: atStart && [0, -1],
    ArrowRight: atEnd && [0, 1],
    Home: atStart && [ctrlKey ? -Infinity : 0, -Infinity],
    End: atEnd && [ctrlKey ? Infinity : 0, Infinity],
  };
  return steps[key] || undefined;
}

export function historyStepOf({
  key,
  ctrlKey,
  metaKey,
  shiftKey,
}: KeyboardEvent): "undo" | "redo" | undefined {
  if (!ctrlKey && !metaKey) return undefined;
  if (key.toLowerCase() === "z") return shiftKey ? "redo" : "undo";
  return key === "y" ? "redo" : undefined;
}
