import type { ReactNode } from "react";
import { errorOf } from "../api/ApiError";
import type { ReadingFragment } from "../generated/operations";
import { ErrorNotice } from "../ui/ErrorNotice";
import { formatCount, listOf } from "../ui/format";
import { Loaded } from "../ui/Loaded";
import { Notice, Warnings } from "../ui/Notice";
import { FileOptionFields } from "./FileOptionFields";
import type { FileReading } from "./useFileReading";

/** The server names an option as the API and the command line do: `only (--only "product=Butter")`. */
const forThisForm = (message: string): string =>
  message.replace(/\w+ \(--(?:"[^"]*"|[^")])*\)/g, "the options below");

/** How a file was read, with the means to correct that. */
export function FileReport({ file }: { readonly file: FileReading }): ReactNode {
  return (
    <Loaded query={file.query}>
      {(reading) => (
        <div className="stack" aria-busy={file.query.isPlaceholderData}>
          {reading.userErrors.length === 0 && <Summary reading={reading} />}
          <ErrorNotice
            error={errorOf(
              reading.userErrors.map((problem) => ({
                ...problem,
                message: forThisForm(problem.message),
              })),
            )}
          />
          <Warnings warnings={reading.warnings.map(forThisForm)} />
          <FirstRows rows={reading.rows} />
          <FileOptionFields reading={reading} options={file.options} onChange={file.setOptions} />
        </div>
      )}
    </Loaded>
  );
}

function Summary({
  reading: { players, periods },
}: {
  readonly reading: ReadingFragment;
}): ReactNode {
  const span =
    periods.length > 4
      ? `${periods.slice(0, 3).join(", ")} … ${periods[periods.length - 1]}`
      : periods.join(", ");
  return (
    <Notice
      tone="good"
      title={`Read ${formatCount(players.length, "firm")} and ${formatCount(periods.length, "period")}.`}
    >
      <p>Firms: {listOf(players)}</p>
      <p>Periods: {span}</p>
    </Notice>
  );
}

function FirstRows({ rows }: Pick<ReadingFragment, "rows">): ReactNode {
  if (rows.length === 0) return null;
  const [header, ...body] = rows;
  return (
    <div className="table sheet" role="group" aria-label="The file’s first rows" tabIndex={0}>
      <table aria-label="First rows">
        <thead>
          <tr>
            {header.map((text, column) => (
              <th key={column} scope="col">
                {text}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {body.map((cells, row) => (
            <tr key={row}>
              {cells.map((text, column) => (
                <td key={column}>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
