const MAX_RUNS = 5;

// Runs stop once they have taken this long in all. One that is this slow needs no warming up.
const BUDGET_MS = 2000;

/** The median time of an action in milliseconds, over up to five runs after one to warm up. */
export async function measure(action: () => unknown): Promise<number> {
  const warmUp = await timeOnce(action);
  if (warmUp > BUDGET_MS) return warmUp;

  const times: number[] = [];
  for (let spent = 0; times.length < MAX_RUNS && spent < BUDGET_MS;) {
    const time = await timeOnce(action);
    times.push(time);
    spent += time;
  }
  return median(times);
}

/** The time of one call, for work too short to time alone. */
export async function measureEach(calls: number, action: () => unknown): Promise<number> {
  return (
    (await measure(() => {
      for (let call = 0; call < calls; call++) action();
    })) / calls
  );
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export async function timeOnce(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** To two significant digits: "0.42 ms", "130 ms", "2.5 s". */
export function formatTime(milliseconds: number): string {
  const rounded = Number(milliseconds.toPrecision(2));
  return rounded < 1000 ? `${rounded} ms` : `${rounded / 1000} s`;
}

/** To two significant digits: "0.98 times", "130 times". */
export function formatRatio(dividend: number, divisor: number): string {
  return `${Number((dividend / divisor).toPrecision(2))} times`;
}

/** Prints a Markdown table under a heading. */
export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [header, header.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`### ${title}\n\n${lines.join("\n")}\n`);
}
