import fs from "node:fs";
import Big from "big.js";
import readXlsxFile from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import { codesOf, setDemand } from "../support/client.js";
import { cases, player } from "../support/games.js";
import { startTestServer } from "../support/server.js";

const { api, db } = await startTestServer({ COSTSHARE_JOB_CONCURRENCY: "0" });
const dairy = JSON.parse(
  fs.readFileSync(new URL("../../examples/dairy-pool.json", import.meta.url), "utf8"),
);
const paper = cases["paper-example-4-4"].situation;

const FIGURES =
  "standaloneCost demandCost capacityCredit adjustment rounding amount saving outlay transfer";
const PAYLOAD = `{ warnings userErrors { code message field } agreement { id rule royaltyRate total isStable note author { name }
  withdrawnAt withdrawnBy { name } withdrawalReason prices { unitPrice } lines { player ${FIGURES} } } }`;
const agree = async (input) =>
  (
    await api.query(
      `mutation ($input: AgreementCreateInput!) { agreementCreate(input: $input) ${PAYLOAD} }`,
      { input },
    )
  ).agreementCreate;
const withdraw = async (id, reason) =>
  (await api.query(`mutation { agreementWithdraw(id: "${id}", reason: "${reason}") ${PAYLOAD} }`))
    .agreementWithdraw;
const sum = (values) => values.reduce((total, value) => total.plus(value), Big(0));
const sheetsOf = async ({ base64 }) =>
  Object.fromEntries(
    (await readXlsxFile(Buffer.from(base64, "base64"))).map(({ sheet, data }) => [
      sheet.replace("Result - ", ""),
      data,
    ]),
  );

describe("an agreement", () => {
  it.each([
    ["OWEN", 0, dairy],
    [
      "OWEN",
      2,
      { players: [..."ABC"].map((name) => player(name, [1, 1, 1], { productionCost: ["1.335"] })) },
    ],
    ["NUCLEOLUS", 2, dairy],
    ["ROYALTY", 2, cases["seasonal-6x12"].situation],
    ["SHAPLEY", 12, cases["beyond-2-53"].situation],
  ])(
    "by %s to %i places is the split on screen, and a clerk can check it",
    async (rule, decimals, situation) => {
      const { id, versionId } = await api.create(situation);
      const { agreement } = await agree({ versionId, rule, decimals, royaltyRate: 0.25 });
      const { game } = await api.read(
        id,
        `game { players { demand capacityCredit } allocation(rule: ${rule}, royaltyRate: 0.25) { total(decimals: ${decimals}) shares(decimals: ${decimals}) { amount outlay transfer } } }`,
      );
      expect(agreement).toMatchObject({
        total: game.allocation.total,
        lines: game.allocation.shares,
        royaltyRate: rule === "ROYALTY" ? "0.25" : null,
      });
      expect(
        ["amount", "transfer"].map((figure) =>
          sum(agreement.lines.map((line) => line[figure])).toFixed(),
        ),
      ).toEqual([agreement.total, "0"]);
      const round = (value) => Big(value).round(decimals, Big.roundHalfEven).toFixed();
      agreement.lines.forEach((line, firm) => {
        const { demand, capacityCredit } = game.players[firm];
        expect(line.demandCost).toBe(
          round(sum(demand.map((units, t) => Big(units).times(agreement.prices[t].unitPrice)))),
        );
        expect(line.capacityCredit).toBe(round(capacityCredit));
        expect(
          sum([line.demandCost, line.adjustment, line.rounding])
            .minus(line.capacityCredit)
            .toFixed(),
        ).toBe(line.amount);
        expect(Big(line.standaloneCost).minus(line.amount).toFixed()).toBe(line.saving);
        expect(Math.abs(line.rounding)).toBeLessThan(2.5 * 10 ** -decimals);
      });
    },
  );

  it("warns of a group that would leave, and of another agreement, and is recorded once", async () => {
    const { id, versionId } = await api.create(paper);
    const first = await agree({ versionId, rule: "PROPORTIONAL" });
    expect(first).toMatchObject({
      agreement: { isStable: false },
      warnings: [expect.stringMatching(/^This split is unstable: "P\d", "P\d" would pay/)],
    });
    expect((await agree({ versionId, rule: "PROPORTIONAL" })).agreement.id).toBe(
      first.agreement.id,
    );
    expect((await agree({ versionId, rule: "OWEN" })).warnings).toEqual([
      expect.stringContaining("Another agreement"),
    ]);
    expect((await api.read(id, "agreements { rule }")).agreements).toEqual([
      { rule: "OWEN" },
      { rule: "PROPORTIONAL" },
    ]);
  });

  it("is recorded with a warning if its stability cannot be checked in time", async () => {
    const hasty = await startTestServer({
      COSTSHARE_TIME_LIMIT_MS: "1",
      COSTSHARE_JOB_CONCURRENCY: "0",
    });
    const { versionId } = await hasty.api.create(paper);
    const { agreementCreate } = await hasty.api.query(
      `mutation { agreementCreate(input: { versionId: "${versionId}", rule: PROPORTIONAL }) ${PAYLOAD} }`,
    );
    expect(agreementCreate).toMatchObject({
      agreement: { isStable: null },
      warnings: [expect.stringContaining("may be unstable")],
    });
  });

  it("keeps its scenario from deletion until it is withdrawn, once", async () => {
    const { id, versionId } = await api.create(paper);
    const { agreement } = await agree({ versionId, rule: "OWEN", note: "Board" });
    await api.commit(id, { baseVersion: 1, edits: setDemand("P1", 1, 50) });
    await api.change(`scenarioUpdate(id: "${id}", archived: true)`);
    const remove = async () =>
      (await api.query(`mutation { scenarioDelete(id: "${id}") { userErrors { message } } }`))
        .scenarioDelete.userErrors;
    expect(await remove()).toEqual([{ message: expect.stringContaining("1 standing agreement") }]);
    expect(codesOf(await agree({ versionId, rule: "NUCLEOLUS" }))).toEqual(["INVALID_INPUT"]);

    const withdrawn = (await withdraw(agreement.id, "Wrong month")).agreement;
    expect(withdrawn).toEqual({
      ...agreement,
      withdrawnAt: expect.any(String),
      withdrawnBy: { name: "local" },
      withdrawalReason: "Wrong month",
    });
    expect((await withdraw(agreement.id, "Again")).agreement).toEqual(withdrawn);
    expect(await remove()).toEqual([]);
    const { viewer } = await api.query(
      `{ viewer { teams { events(first: 2) { nodes { summary message agreement { id } } } } } }`,
    );
    expect(viewer.teams[0].events.nodes[1]).toEqual({
      summary: expect.stringMatching(
        /^Withdrew the agreement on version 1 of .* \(Owen point, total 29\)\.$/,
      ),
      message: "Wrong month",
      agreement: null,
    });
  });

  it.each([
    [{ rule: "OWEN", decimals: 13 }, "decimals is 13"],
    [{ rule: "ROYALTY", royaltyRate: 2 }, "royalty rate"],
    [{ rule: "ROYALTY" }, "credit"],
  ])("is refused for %j", async (input, reason) => {
    const { versionId } = await api.create(dairy);
    expect(await agree({ versionId, ...input })).toMatchObject({
      agreement: null,
      userErrors: [{ message: expect.stringContaining(reason) }],
    });
  });
});

describe("a workbook", () => {
  it("of an agreement has the amounts that were stored, whatever is computed now", async () => {
    const { id, versionId } = await api.create(paper, { name: "Frozen" });
    await agree({ versionId, rule: "OWEN" });
    await db.agreementLine.updateMany({
      where: { position: 1, agreement: { version: { scenario: { name: "Frozen" } } } },
      data: { amount: "7.01" },
    });
    const [{ export: file }] = (await api.read(id, "agreements { export { name base64 } }"))
      .agreements;
    const sheets = await sheetsOf(file);
    expect([file.name, Object.keys(sheets)]).toEqual([
      "Frozen-v1-agreement.xlsx",
      ["Situation", "shares", "statement", "prices"],
    ]);
    expect(sheets.shares.slice(4).map((row) => row[2])).toEqual([7.01, 14, 8, 29.01]);
  });

  it("by a rule has that rule's shares and verdict, and no other file takes a rule", async () => {
    const { id } = await api.create(paper);
    const { latest, game } = await api.read(
      id,
      "latest { export(format: XLSX, rule: PROPORTIONAL, decimals: 2) { base64 } } game { allocation(rule: PROPORTIONAL) { shares(decimals: 2) { amount } } }",
    );
    const { shares } = await sheetsOf(latest.export);
    expect([shares[0][0], shares[1][0]]).toEqual([
      "Shares and transfers (Proportional rule)",
      expect.stringContaining("is unstable"),
    ]);
    expect(shares.slice(4, -1).map((row) => ({ amount: String(row[2]) }))).toEqual(
      game.allocation.shares,
    );
    expect(
      (
        await api.failure(
          `{ scenario(id: "${id}") { latest { export(format: CSV, rule: SHAPLEY) { name } } } }`,
        )
      ).message,
    ).toContain("Ask for XLSX");
  });

  it("with capacities has activities that cost the total, and each firm's credit", async () => {
    const { id } = await api.create(dairy);
    const { latest, game } = await api.read(
      id,
      "latest { export(format: XLSX) { base64 } } game { players { capacityCredit } owenPoint { total } }",
    );
    const { activities, statement } = await sheetsOf(latest.export);
    expect(sum(activities.slice(4).map((row) => Big(row[3]).times(row[5]))).toFixed()).toBe(
      game.owenPoint.total,
    );
    expect(statement.slice(4, -1).map((row) => ({ capacityCredit: String(row[2]) }))).toEqual(
      game.players,
    );
  });
});
