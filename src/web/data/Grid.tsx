import { useIsMutating } from "@tanstack/react-query";
import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import {
  type ClipboardEvent,
  type KeyboardEvent,
  type ReactNode,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { useScenario } from "../scenarioPage/context";
import { Notice } from "../ui/Notice";
import { useDraft } from "./draft";
import { GridCell } from "./GridCell";
import { positionAfter } from "./keys";
import { cellAt, type Matrix, type Position } from "./matrix";
import { readPaste } from "./readPaste";

const ROW_HEIGHT = 36;
const NAME_WIDTH = Math.min(214, innerWidth / 3);
const MIN_COLUMN_CHARACTERS = 6;

// The active cell is rendered even out of view, or it would lose the focus and what is typed in it.
const including =
  (index: number) =>
  (range: Range): number[] =>
    [...new Set([...defaultRangeExtractor(range), index])].sort((a, b) => a - b);

function columnWidthOf({ players, periods }: Matrix): number {
  const longest = (most: number, text: string): number => Math.max(most, text.length);
  const labels = periods
    .map(({ label }) => label.slice(0, 16))
    .reduce(longest, MIN_COLUMN_CHARACTERS);
  return 18 + 10 * players.reduce((most, { values }) => values.reduce(longest, most), labels);
}

/** Renders only the cells that are in view. One of them is the grid's single tab stop. */
export function Grid({ matrix }: { readonly matrix: Matrix }): ReactNode {
  const { players, periods } = matrix;
  // A save clears the draft, so anything typed while it is under way would be lost.
  const isSaving = useIsMutating() > 0;
  const { allSeries, isEditable: mayEdit } = useScenario();
  const isEditable = mayEdit && !isSaving;
  const draft = useDraft();
  const [active, setActive] = useState<Position>({ row: 0, column: 0 });
  const [pasteProblem, setPasteProblem] = useState<string>();
  const [columnWidth] = useState(() => columnWidthOf(matrix));

  const grid = useRef<HTMLDivElement>(null);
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

  useLayoutEffect(() => {
    if (!grid.current?.contains(document.activeElement)) return;
    const input = grid.current.querySelector<HTMLElement>('input[tabindex="0"]');
    input?.focus({ preventScroll: true });
    input?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [active]);

  function move(event: KeyboardEvent): void {
    const next = positionAfter(event, active, matrix);
    if (!next) return;
    event.preventDefault();
    setActive(next);
  }

  function paste(event: ClipboardEvent): void {
    event.preventDefault();
    const pasted = readPaste(event.clipboardData.getData("text/plain"), matrix, active);
    setPasteProblem("problem" in pasted ? pasted.problem : undefined);
    if ("entries" in pasted) draft.enter(pasted.entries);
  }

  const width = columns.getTotalSize();
  return (
    <>
      <div
        ref={grid}
        className="grid"
        role="grid"
        aria-label={allSeries[matrix.series].name}
        aria-readonly={!isEditable}
        aria-rowcount={players.length + 1}
        aria-colcount={periods.length + 1}
        style={{ scrollPadding: `${ROW_HEIGHT}px 0 0 ${NAME_WIDTH}px` }}
        onKeyDown={move}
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
                title={periods[index].label}
                style={{ left: start, width: size }}
              >
                {periods[index].label}
              </div>
            ))}
          </div>
          {rows.getVirtualItems().map(({ index: row, start: top }) => (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top, height: ROW_HEIGHT }}>
              <div
                role="rowheader"
                aria-colindex={1}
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
                  <GridCell
                    cell={cellAt(matrix, { row, column })}
                    draft={draft}
                    isEditable={isEditable}
                    isActive={row === active.row && column === active.column}
                    onFocus={() => setActive({ row, column })}
                  />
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
