import type { ReactNode } from "react";
import { ApiError, type Problem } from "../api/ApiError";
import { formatCount } from "../numbers/format";
import { Notice } from "./Notice";

interface FailureProps {
  readonly error: Error | null;
  readonly onRetry?: () => unknown;
}

export function Failure({ error, onRetry }: FailureProps): ReactNode {
  if (!error) return null;
  const problems = error instanceof ApiError ? error.problems : [];
  const retry = onRetry && (
    <button type="button" onClick={onRetry}>
      Try again
    </button>
  );
  if (problems.length <= 1 && !problems[0]?.location) {
    return (
      <Notice tone="error" actions={retry}>
        {error.message}
      </Notice>
    );
  }
  return (
    <Notice
      tone="error"
      title={`${formatCount(problems.length, "problem")} to fix`}
      actions={retry}
    >
      <ul className="problems" tabIndex={0} aria-label="Problems">
        {problems.map((problem, index) => (
          <li key={index}>
            <strong>{placeOf(problem)}</strong>
            {problem.message}
          </li>
        ))}
      </ul>
    </Notice>
  );
}

function placeOf({ location }: Problem): string {
  const { sheet, row, column } = location ?? {};
  return [sheet, row && `Row ${row}`, column && `Column ${columnLetters(column)}`]
    .filter(Boolean)
    .join(" · ");
}

/** As a spreadsheet heads it: 1 is A, and 27 is AA. */
function columnLetters(column: number): string {
  if (column === 0) return "";
  const last = String.fromCharCode("A".charCodeAt(0) + ((column - 1) % 26));
  return columnLetters(Math.floor((column - 1) / 26)) + last;
}
