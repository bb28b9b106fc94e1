import type { ErrorCode, ProblemFragment } from "../generated/operations";

export type Problem = Partial<ProblemFragment> & { readonly message: string };

/** A failed request, or a change that the server refused. */
export class ApiError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    super(problems[0].message);
  }
}

/** The error that these `userErrors` amount to, if there are any. */
export const errorOf = (problems: readonly Problem[]): ApiError | null =>
  problems.length > 0 ? new ApiError(problems) : null;

export function hasCode(error: unknown, code: ErrorCode): error is ApiError {
  return error instanceof ApiError && error.problems.some((problem) => problem.code === code);
}

/** Throws NOT_FOUND on null, which the API gives for a field of a deleted scenario. */
export function orNotFound<Value>(value: Value | null | undefined): Value {
  if (value != null) return value;
  throw new ApiError([{ code: "NOT_FOUND", message: "This scenario no longer exists." }]);
}
