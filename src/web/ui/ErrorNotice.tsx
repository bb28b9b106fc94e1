import type { ReactNode } from "react";
import { ApiError, type Problem } from "../api/ApiError";
import { formatCount } from "./format";
import { Notice } from "./Notice";

interface ErrorNoticeProps {
  readonly error: Error | null;
  readonly onRetry?: () => unknown;
}

const byPlace = ({ location: a }: Problem, { location: b }: Problem): number =>
  (a?.sheet ?? "").localeCompare(b?.sheet ?? "") ||
  (a?.row ?? 0) - (b?.row ?? 0) ||
  (a?.column ?? 0) - (b?.column ?? 0);

export function ErrorNotice({ error, onRetry }: ErrorNoticeProps): ReactNode {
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
      <ul className="problems">
        {problems.toSorted(byPlace).map((problem, index) => (
          <li key={index}>
            <Message problem={problem} />
          </li>
        ))}
      </ul>
    </Notice>
  );
}

/** The message of a problem in a file begins with its sheet, row and column. */
function Message({ problem: { message, location } }: { readonly problem: Problem }): ReactNode {
  const placeEnd = location ? message.indexOf(": ") + 1 : 0;
  return (
    <>
      <strong>{message.slice(0, placeEnd)}</strong>
      {message.slice(placeEnd)}
    </>
  );
}
