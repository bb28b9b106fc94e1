/** Things to close, in the reverse of the order in which they were opened. */
export class Cleanup {
  private readonly steps: (() => Promise<unknown>)[] = [];

  /** Runs `open`. If that fails half-way, what it had opened is closed. */
  static async guard<T>(
    open: (cleanup: Cleanup) => Promise<T>,
  ): Promise<T & { close(): Promise<void> }> {
    const cleanup = new Cleanup();
    try {
      return { ...(await open(cleanup)), close: () => cleanup.run() };
    } catch (error) {
      await cleanup.run();
      throw error;
    }
  }

  add(step: () => Promise<unknown>): void {
    this.steps.push(step);
  }

  private async run(): Promise<void> {
    const step = this.steps.pop();
    if (step) await step().finally(() => this.run());
  }
}
