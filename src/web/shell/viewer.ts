import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { VIEWER } from "../api/cache";
import { request } from "../api/client";
import { type Role, ViewerDocument, type ViewerQuery } from "../generated/operations";

export function useViewer(): UseQueryResult<ViewerQuery["viewer"]> {
  return useQuery({
    queryKey: [VIEWER],
    queryFn: async () => (await request(ViewerDocument, {})).viewer,
    // Asking again on return to the window would clear a sign-in form that waits for a paste.
    staleTime: Infinity,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
  });
}

export const mayEdit = ({ viewerRole }: { readonly viewerRole: Role | null }): boolean =>
  viewerRole === "EDITOR" || viewerRole === "OWNER";

/** The names of the teams in which the user may create a scenario. */
export function useEditableTeams(): string[] {
  const teams = useViewer().data?.teams ?? [];
  return teams.filter(mayEdit).map((team) => team.name);
}
