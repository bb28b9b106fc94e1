import { type Path, type Problem, Refusal } from "./refusal.js";

const MAX_PROBLEMS = 50;

/** Gathers problems so that they are reported together. Throws once it has MAX_PROBLEMS. */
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
