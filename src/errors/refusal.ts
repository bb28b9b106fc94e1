export type ErrorCode =
  | "INVALID_INPUT"
  | "NOT_FOUND"
  | "NAME_TAKEN"
  | "VERSION_CONFLICT"
  | "MERGE_CONFLICT"
  | "LIMIT_EXCEEDED"
  | "UNAUTHENTICATED"
  | "FORBIDDEN"
  | "TIME_LIMIT"
  | "UNAVAILABLE";

/** Where in the arguments something is, such as `["players", 1, "demand", 3]`. */
export type Path = readonly (string | number)[];

/** Rows and columns count from 1, as a spreadsheet shows them. */
export interface FileLocation {
  readonly sheet?: string;
  readonly row?: number;
  readonly column?: number;
}

export interface Problem {
  readonly code: ErrorCode;
  readonly message: string;
  readonly field: Path;
  readonly location?: FileLocation;
}

/** A request that cannot be met, for reasons that are safe and useful to show to whoever made it. */
export class Refusal extends Error {
  constructor(readonly problems: readonly Problem[]) {
    const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : "";
    super(problems[0].message + more);
  }

  static of(code: ErrorCode, message: string, field: Path = []): Refusal {
    return new Refusal([{ code, message, field }]);
  }

  get code(): ErrorCode {
    return this.problems[0].code;
  }

  /** The problems as clients get them, with every step of a field as text. */
  get userErrors(): (Problem & { field: string[] })[] {
    return this.problems.map((problem) => ({ ...problem, field: problem.field.map(String) }));
  }
}
