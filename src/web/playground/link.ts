export interface LinkedQuery {
  readonly query: string;
  readonly variables: string;
}

/** The query travels in the fragment, which no server receives or logs. */
export function playgroundUrl(query: string, variables: object): string {
  const fields = { query, variables: JSON.stringify(variables, null, 2) };
  return `/playground#${new URLSearchParams(fields).toString()}`;
}

export function linkedQuery(): LinkedQuery | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const query = fields.get("query");
  return query === null ? undefined : { query, variables: fields.get("variables") ?? "" };
}
