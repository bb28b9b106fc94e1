import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, type RefObject, useRef, useState } from "react";
import { type Format, formatAlike, formatCount } from "./format";
import { useOnResize } from "./useOnResize";

const ROW_HEIGHT = 41;
const MAX_ROWS_IN_FULL = 12;

export interface Column<Row> {
  readonly heading: string;
  readonly cell: (row: Row) => ReactNode;
  readonly isNumeric?: boolean;
  readonly total?: ReactNode;
}

interface TableProps<Row> {
  readonly label: string;
  readonly rows: readonly Row[];
  /** The first column holds the row headers. */
  readonly columns: readonly Column<Row>[];
  /** Lets a long table be searched by firm. */
  readonly firmOf?: (row: Row) => string;
  /** Shows every row at once, as paper needs. */
  readonly isWhole?: boolean;
}

/** A column of decimals that line up. A missing one shows as a dash. */
export function numberColumn<Row>(
  heading: string,
  rows: readonly Row[],
  valueOf: (row: Row) => string | null,
  format: Format = formatAlike(rows.flatMap((row) => valueOf(row) ?? [])),
): Column<Row> {
  const show = (value: string | null): string => (value === null ? "–" : format(value));
  return { heading, isNumeric: true, cell: (row) => show(valueOf(row)) };
}

/** Renders only the rows that are in view. If the columns do not fit, each row becomes a block. */
export function Table<Row>({ label, rows, columns, firmOf, isWhole }: TableProps<Row>): ReactNode {
  const [search, setSearch] = useState("");
  const isLong = !isWhole && rows.length > MAX_ROWS_IN_FULL;
  const isSearchable = isLong && firmOf;
  const wanted = search.trim().toLowerCase();
  const matches = isSearchable
    ? rows.filter((row) => firmOf(row).toLowerCase().includes(wanted))
    : rows;

  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: matches.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: isLong ? MAX_ROWS_IN_FULL : rows.length,
  });
  const inView = virtualizer.getVirtualItems();
  const isStacked = useIsTooNarrow(scroller, columns.map(({ heading }) => heading).join());
  const hasTotals =
    matches.length === rows.length && columns.some((column) => column.total !== undefined);

  return (
    <>
      {isSearchable && (
        <input
          type="search"
          aria-label={`Find a firm: ${label}`}
          placeholder="Find a firm"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      <div
        className={isLong ? "table long" : "table"}
        data-stacked={isStacked}
        ref={scroller}
        role="group"
        aria-label={label}
        tabIndex={0}
      >
        <table aria-label={label} aria-rowcount={matches.length + (hasTotals ? 2 : 1)}>
          <thead>
            <tr aria-rowindex={1}>
              {columns.map((column, index) => (
                <th key={index} scope="col" className={alignment(column)}>
                  {column.heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <Gap height={inView[0]?.start ?? 0} />
            {inView.map(({ index }) => (
              <tr
                key={index}
                data-index={index}
                ref={virtualizer.measureElement}
                aria-rowindex={index + 2}
              >
                <Cells columns={columns} content={(column) => column.cell(matches[index])} />
              </tr>
            ))}
            <Gap height={virtualizer.getTotalSize() - (inView.at(-1)?.end ?? 0)} />
          </tbody>
          {hasTotals && (
            <tfoot>
              <tr aria-rowindex={matches.length + 2}>
                <Cells columns={columns} content={(column) => column.total} />
              </tr>
            </tfoot>
          )}
        </table>
      </div>
      {/* Phones hide scroll bars, and the rows in view would pass for all of them. */}
      {isLong && matches.length > MAX_ROWS_IN_FULL && (
        <p className="facts">Scroll for all {formatCount(matches.length, "row")}.</p>
      )}
      {isSearchable && matches.length === 0 && <p className="muted">No firm has that name.</p>}
    </>
  );
}

/** Whether the table is narrower than it had to be when it last overflowed with these headings. */
function useIsTooNarrow(scroller: RefObject<HTMLElement | null>, headings: string): boolean {
  const [width, setWidth] = useState(0);
  const [needed, setNeeded] = useState({ headings, width: 0 });
  const isTooNarrow = needed.headings === headings && width < needed.width;
  useOnResize(scroller, ({ offsetWidth, scrollWidth, clientWidth }) => {
    setWidth(offsetWidth);
    const overflow = scrollWidth - clientWidth;
    if (!isTooNarrow && overflow > 1) setNeeded({ headings, width: offsetWidth + overflow });
  });
  return isTooNarrow;
}

const alignment = ({ isNumeric }: { isNumeric?: boolean }): string | undefined =>
  isNumeric ? "numeric" : undefined;

function Gap({ height }: { readonly height: number }): ReactNode {
  return height > 0 && <tr aria-hidden style={{ height }} />;
}

interface CellsProps<Row> {
  readonly columns: readonly Column<Row>[];
  readonly content: (column: Column<Row>) => ReactNode;
}

function Cells<Row>({ columns: [first, ...others], content }: CellsProps<Row>): ReactNode {
  return (
    <>
      <th scope="row">{content(first)}</th>
      {others.map((column, index) => (
        <td key={index} data-heading={column.heading} className={alignment(column)}>
          {content(column)}
        </td>
      ))}
    </>
  );
}
