import { expect } from "vitest";

export const OUTCOME = `{
  scenario { id name archived } version { id number message } saved warnings
  userErrors { code message field location { sheet row column } }
  conflicts { kind player period series base target source }
}`;

let scenariosMade = 0;

/** A GraphQL client over real HTTP. */
export function clientOf(url, token?) {
  const headers = {
    "content-type": "application/json",
    ...(token && { authorization: `Bearer ${token}` }),
  };

  /** The whole answer, with its HTTP status. */
  async function send(query, variables?, signal?) {
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers,
      signal,
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...(await response.json()) };
  }

  /** The data of an answer that must have no errors. */
  async function query(text, variables?) {
    const { data, errors } = await send(text, variables);
    expect(errors).toBeUndefined();
    return data;
  }

  /** The one error of an answer that must have one. */
  async function failure(text, variables?) {
    const { errors } = await send(text, variables);
    expect(errors).toHaveLength(1);
    return { message: errors[0].message, ...errors[0].extensions };
  }

  /** The payload of a scenario mutation, written as in `scenarioTag(id: "…", tag: "x", version: 1)`. */
  const change = async (call) => (await query(`mutation { outcome: ${call} ${OUTCOME} }`)).outcome;

  const tryCreate = async (input) =>
    (
      await query(
        `mutation ($input: ScenarioCreateInput!) { scenarioCreate(input: $input) ${OUTCOME} }`,
        { input },
      )
    ).scenarioCreate;

  /** Saves a scenario that must be accepted. */
  async function create(situation, input = {}) {
    const { scenario, version, userErrors } = await tryCreate({
      name: `Scenario ${++scenariosMade}`,
      situation,
      ...input,
    });
    expect(userErrors).toEqual([]);
    return { ...scenario, versionId: version.id };
  }

  const commit = async (id, input) =>
    (
      await query(
        `mutation ($id: ID!, $input: ScenarioCommitInput!) { scenarioCommit(id: $id, input: $input) ${OUTCOME} }`,
        { id, input },
      )
    ).scenarioCommit;

  /** A selection on a saved scenario. */
  const read = async (id, selection) =>
    (await query(`query ($id: ID) { scenario(id: $id) { ${selection} } }`, { id })).scenario;

  /** A selection on the game of an unsaved situation. */
  const solve = async (situation, selection) =>
    (await query(onGame(selection), { situation })).game;

  return { url, send, query, failure, change, tryCreate, create, commit, read, solve };
}

export const onGame = (selection) =>
  `query ($situation: SituationInput) { game(situation: $situation) { ${selection} } }`;

/** The edits that set one demand. */
export const setDemand = (player, period, value) => ({
  set: [{ player, period: String(period), series: "DEMAND", value }],
});

export const codesOf = ({ userErrors }) => userErrors.map((error) => error.code);
