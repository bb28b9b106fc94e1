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

const MAX_PROBLEMS = 50;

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

/** Gathers problems so that they are reported together. Throws as soon as it is full. */
export class Problems {
  private readonly found: Problem[] = [];

  /** Runs `read` with a fresh list, and throws if it finds any. */
  static check<T>(read: (problems: Problems) => T): T {
    const problems = new Problems();
    const result = read(problems);
    problems.throwIfAny();
    return result;
  }

  add(problem: Problem): void {
    this.found.push(problem);
    if (this.found.length >= MAX_PROBLEMS) this.throwIfAny();
  }

  invalid(message: string, field: Path): void {
    this.add({ code: "INVALID_INPUT", message, field });
  }

  /** Takes over the problems of a refused step, placed under `prefix`. Rethrows any other error. */
  absorb(error: unknown, prefix: Path = []): void {
    if (!(error instanceof Refusal)) throw error;
    for (const problem of error.problems) {
      this.add({ ...problem, field: [...prefix, ...problem.field] });
    }
  }

  /** Runs the last step of reading an input, and refuses with its problems and the earlier ones together. */
  async finishWith<T>(step: () => T | Promise<T>, prefix: Path): Promise<T> {
    let result: T;
    try {
      result = await step();
    } catch (error) {
      this.absorb(error, prefix);
      throw this.refusal();
    }
    this.throwIfAny();
    return result;
  }

  throwIfAny(): void {
    if (this.found.length > 0) throw this.refusal();
  }

  refusal(): Refusal {
    return new Refusal(this.found);
  }
}
