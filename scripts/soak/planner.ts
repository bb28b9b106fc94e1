import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { createClient } from "graphql-ws";
import WebSocket from "ws";

const PATIENCE_MS = 60_000;
const AGREEMENT = "id total lines { player amount transfer } prices { unitPrice }";

export interface Habits {
  readonly players: number;
  readonly periods: number;
  readonly pauseMs: number;
}

/** A user who commits, agrees, analyses and follows events, and remembers all that was acknowledged. */
export class Planner {
  readonly versionIds: string[] = [];
  readonly agreements: { id: string }[] = [];
  readonly analysisIds: string[] = [];
  readonly cursors: string[] = [];
  private scenarioId = "";
  private firstCursor = "";

  constructor(
    private readonly token: string,
    private readonly habits: Habits,
    private readonly anyServer: () => string,
  ) {}

  async begin(): Promise<void> {
    const { scenario, version } = await this.change<Record<string, { id: string }>>(
      "($input: ScenarioCreateInput!) { result: scenarioCreate(input: $input)",
      "scenario { id } version { id }",
      { input: { name: "Soak", situation: this.situation(1) } },
    );
    this.scenarioId = scenario.id;
    this.versionIds.push(version.id);
    this.firstCursor = await this.lastCursor();
  }

  async work(until: AbortSignal): Promise<void> {
    for (let number = 2; !until.aborted; number++) {
      const { version } = await this.change<{ version: { id: string; number: number } }>(
        `($input: ScenarioCommitInput!) { result: scenarioCommit(id: "${this.scenarioId}", input: $input)`,
        "version { id number }",
        { input: { baseVersion: number - 1, situation: this.situation(number) } },
      );
      assert.equal(version.number, number);
      this.versionIds.push(version.id);
      if (number % 3 === 0) {
        const { agreement } = await this.change<{ agreement: { id: string } }>(
          `{ result: agreementCreate(input: { versionId: "${version.id}", rule: OWEN })`,
          `agreement { ${AGREEMENT} }`,
        );
        this.agreements.unshift(agreement);
      }
      if (number % 10 === 0) {
        const { analysis } = await this.change<{ analysis: { id: string } }>(
          `{ result: analysisStart(versionId: "${version.id}", kind: SHAPLEY)`,
          "analysis { id }",
        );
        this.analysisIds.push(analysis.id);
      }
      await sleep(this.habits.pauseMs);
    }
  }

  /** Subscribes again from the last cursor whenever its socket ends. */
  async follow(until: AbortSignal): Promise<void> {
    while (!until.aborted) {
      const client = createClient({
        url: `${this.anyServer().replace("http", "ws")}/graphql`,
        webSocketImpl: WebSocket,
        retryAttempts: 0,
        connectionParams: { authorization: `Bearer ${this.token}` },
      });
      const query = `subscription { events(after: "${this.cursors.at(-1) ?? this.firstCursor}") { cursor } }`;
      const updates = client.iterate<{ events: { cursor: string } }>({ query });
      const end = (): void => void updates.return?.();
      until.addEventListener("abort", end);
      try {
        for await (const { data } of updates) this.cursors.push(String(data?.events.cursor));
      } catch {
        await sleep(200);
      }
      until.removeEventListener("abort", end);
    }
  }

  async verify(): Promise<void> {
    const { players, periods } = this.habits;
    for (const [index, id] of this.versionIds.entries()) {
      const { node } = await this.send<{ node: unknown }>(
        `{ node(id: "${id}") { ... on ScenarioVersion { game { players { demand } } } } }`,
      );
      const demand = Array(periods).fill(String(index + 1));
      assert.deepEqual(node, { game: { players: Array(players).fill({ demand }) } });
    }
    const { scenario } = await this.send<{ scenario: unknown }>(
      `{ scenario(id: "${this.scenarioId}") { latest { id } agreements { ${AGREEMENT} } } }`,
    );
    assert.deepEqual(scenario, {
      latest: { id: this.versionIds.at(-1) },
      agreements: this.agreements,
    });

    for (const id of this.analysisIds) {
      await waitFor("an analysis", async () => {
        const { analysis } = await this.send<{ analysis: { status: string; error: string } }>(
          `{ analysis(id: "${id}") { status error } }`,
        );
        if (analysis.status === "FAILED") assert.match(analysis.error, /worker died 3 times/);
        return ["SUCCEEDED", "FAILED"].includes(analysis.status);
      });
    }
    const last = await this.lastCursor();
    await waitFor("the last event", async () => this.cursors.at(-1) === last);
    const changes = this.versionIds.length - 1 + this.agreements.length;
    assert.deepEqual([this.cursors.length, new Set(this.cursors).size], [changes, changes]);
  }

  /** Made up. Every demand of a version is its number, so that a partial version shows. */
  private situation(number: number): object {
    return {
      players: Array.from({ length: this.habits.players }, (_, index) => ({
        name: `F${index}`,
        demand: Array(this.habits.periods).fill(number),
        productionCost: [10 + index],
        holdingCost: [1],
        backlogCost: [2],
      })),
    };
  }

  private async lastCursor(): Promise<string> {
    const { viewer } = await this.send<{ viewer: { teams: { eventCursor: string }[] } }>(
      "{ viewer { teams { eventCursor } } }",
    );
    return viewer.teams[0].eventCursor;
  }

  private async change<Result>(
    call: string,
    selection: string,
    variables?: object,
  ): Promise<Result> {
    const { result } = await this.send<{ result: Result & { userErrors: unknown[] } }>(
      `mutation ${call} { ${selection} userErrors { message } } }`,
      variables,
    );
    assert.deepEqual(result.userErrors, []);
    return result;
  }

  /** Tries again after a broken connection or UNAVAILABLE, as a client should. Any other error is a fault. */
  private async send<Data>(query: string, variables?: object): Promise<Data> {
    let answer: { data: Data; errors?: { extensions: { code: string } }[] } | undefined;
    await waitFor("an answer", async () => {
      answer = await fetch(`${this.anyServer()}/graphql`, {
        method: "POST",
        headers: { "content-type": "application/json", authorization: `Bearer ${this.token}` },
        body: JSON.stringify({ query, variables }),
        signal: AbortSignal.timeout(PATIENCE_MS),
      })
        .then((response) => response.json() as Promise<typeof answer>)
        .catch(() => undefined);
      return !!answer && answer.errors?.[0].extensions.code !== "UNAVAILABLE";
    });
    assert.equal(JSON.stringify(answer?.errors), undefined);
    return answer?.data as Data;
  }
}

async function waitFor(what: string, isDone: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await isDone())) {
    assert(Date.now() < deadline, `Waited in vain for ${what}.`);
    await sleep(100);
  }
}
