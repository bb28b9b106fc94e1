import { useIsMutating } from "@tanstack/react-query";
import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import {
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactNode,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { useScenario } from "../scenarioPage/context";
import { Notice } from "../ui/Notice";
import { useOnResize } from "../ui/useOnResize";
import { enter, keyOf } from "./draft";
import { GridCell } from "./GridCell";
import { historyStepOf, positionAfter } from "./keys";
import { cellAt, type Matrix, type Position } from "./matrix";
import { readPaste } from "./readPaste";
import { useDraft } from "./useDraft";

const ROW_HEIGHT = 36;
const NAME_WIDTH = Math.min(214, Math.round(innerWidth / 3));
const MIN_COLUMN_CHARACTERS = 5;
const MAX_COLUMN_CHARACTERS = 32;

// The active cell is rendered even out of view, or it would lose the focus and what is typed in it.
const including =
  (index: number) =>
  (range: Range): number[] =>
    [...new Set([...defaultRangeExtractor(range), index])].sort((a, b) => a - b);

const longest = (most: number, text: string): number => Math.max(most, text.length);

function charactersIn({ players, periods }: Matrix): number {
  const labels = periods
    .map(({ name }) => name.slice(0, 16))
    .reduce(longest, MIN_COLUMN_CHARACTERS);
  return players.reduce((most, { values }) => values.reduce(longest, most), labels);
}

interface GridProps {
  readonly matrix: Matrix;
  /** The grid's single tab stop. */
  readonly active: Position;
  readonly onMove: (position: Position) => void;
}

/** Renders only the cells that are in view. */
export function Grid({ matrix, active, onMove }: GridProps): ReactNode {
  const { info, players, periods } = matrix;
  // A save clears the draft, so anything typed while it is under way would be lost.
  const isSaving = useIsMutating() > 0;
  const isEditable = useScenario().isEditable && !isSaving;
  const editor = useDraft();
  const { draft, change } = editor;
  const entries = useMemo(
    () =>
      new Map(
        draft.entries
          .filter(({ series }) => series === info.series)
          .map((entry) => [keyOf(entry), entry]),
      ),
    [draft.entries, info.series],
  );
  const [pasteProblem, setPasteProblem] = useState<string>();

  // Columns grow to fit whatever is saved, entered or being typed.
  const [typedLength, setTypedLength] = useState(0);
  const characters = useMemo(
    () =>
      [...entries.values()]
        .map(({ value, text }) => value ?? text)
        .reduce(longest, charactersIn(matrix)),
    [matrix, entries],
  );
  const leastWidth = 22 + 10 * Math.min(Math.max(characters, typedLength), MAX_COLUMN_CHARACTERS);

  // If they do not all fit, a whole number of them fills the grid, so that its edge cuts no number.
  const grid = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(0);
  useOnResize(grid, (box) => setRoom(box.clientWidth - NAME_WIDTH));
  const fitting = Math.floor(room / leastWidth);
  const columnWidth = fitting > 0 && fitting < periods.length ? room / fitting : leastWidth;

  const rows = useVirtualizer({
    count: players.length,
    getScrollElement: () => grid.current,
    estimateSize: () => ROW_HEIGHT,
    paddingStart: ROW_HEIGHT,
    overscan: 4,
    rangeExtractor: including(active.row),
  });
  const columns = useVirtualizer({
    horizontal: true,
    count: periods.length,
    getScrollElement: () => grid.current,
    estimateSize: () => columnWidth,
    paddingStart: NAME_WIDTH,
    overscan: 2,
    rangeExtractor: including(active.column),
  });

  useLayoutEffect(() => columns.measure(), [columns, columnWidth]);

  // Scrolls to the active cell also without the focus, to show a firm or period that was just added.
  const width = columns.getTotalSize();
  useLayoutEffect(() => {
    const input = grid.current?.querySelector<HTMLElement>('input[tabindex="0"]');
    if (grid.current?.contains(document.activeElement)) input?.focus({ preventScroll: true });
    else if (active.row + active.column === 0) return;
    input?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [active.row, active.column, width]);

  function press(event: KeyboardEvent): void {
    const next = positionAfter(event, active, matrix);
    const step = isEditable ? historyStepOf(event) : undefined;
    if (next ?? step) event.preventDefault();
    if (next) onMove(next);
    if (step) editor[step]?.();
  }

  function cellIn(position: Position): ReactNode {
    const cell = cellAt(matrix, position);
    return (
      <GridCell
        cell={cell}
        info={info}
        entry={entries.get(keyOf(cell))}
        isEditable={isEditable}
        isActive={position.row === active.row && position.column === active.column}
        onFocus={() => onMove(position)}
        onEnter={(entry) => change(enter(draft, [entry]))}
      />
    );
  }

  function paste(event: ClipboardEvent): void {
    event.preventDefault();
    const pasted = readPaste(event.clipboardData.getData("text/plain"), matrix, active);
    setPasteProblem("problem" in pasted ? pasted.problem : undefined);
    if ("entries" in pasted) change(enter(draft, pasted.entries));
  }

  return (
    <>
      <div
        ref={grid}
        className="grid"
        role="grid"
        aria-label={info.name}
        aria-readonly={!isEditable}
        aria-rowcount={players.length + 1}
        aria-colcount={periods.length + 1}
        style={{ scrollPadding: `${ROW_HEIGHT}px 0 0 ${NAME_WIDTH}px` }}
        onKeyDown={press}
        onInput={({ target }) =>
          setTypedLength(longest(typedLength, (target as HTMLInputElement).value))
        }
        onPaste={isEditable ? paste : undefined}
      >
        <div role="rowgroup" style={{ width, height: rows.getTotalSize() }}>
          <div role="row" className="headings" aria-rowindex={1} style={{ height: ROW_HEIGHT }}>
            <div role="columnheader" aria-colindex={1} style={{ width: NAME_WIDTH }}>
              Firm
            </div>
            {columns.getVirtualItems().map(({ index, start, size }) => (
              <div
                key={index}
                role="columnheader"
                aria-colindex={index + 2}
                data-active={index === active.column}
                title={periods[index].name}
                style={{ left: start, width: size }}
              >
                {periods[index].name}
              </div>
            ))}
          </div>
          {rows.getVirtualItems().map(({ index: row, start: top }) => (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top, height: ROW_HEIGHT }}>
              <div
                role="rowheader"
                aria-colindex={1}
                data-active={row === active.row}
                title={players[row].name}
                style={{ width: NAME_WIDTH }}
              >
                {players[row].name}
              </div>
              {columns.getVirtualItems().map(({ index: column, start, size }) => (
                <div
                  key={column}
                  role="gridcell"
                  aria-colindex={column + 2}
                  style={{ left: start, width: size }}
                >
                  {cellIn({ row, column })}
                </div>
              ))}
            </div>
          ))}
        </div>
      </div>
      {pasteProblem && (
        <Notice
          tone="error"
          title="Nothing was pasted."
          actions={<button onClick={() => setPasteProblem(undefined)}>Dismiss</button>}
        >
          {pasteProblem}
        </Notice>
      )}
    </>
  );
}
