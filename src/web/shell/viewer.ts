import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { request } from "../api/client";
import { VIEWER } from "../api/queryClient";
import { type Role, ViewerDocument, type ViewerQuery } from "../generated/operations";

export function useViewer(): UseQueryResult<ViewerQuery["viewer"]> {
  return useQuery({
    queryKey: [VIEWER],
    queryFn: async () => (await request(ViewerDocument, {})).viewer,
    // A refetch on focus would reset the sign-in form when the user returns with a copied token.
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
