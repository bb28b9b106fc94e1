import type { ReactNode } from "react";
import { useEditableTeams } from "./viewer";

/** The form field `team`. It shows only where there is a choice. */
export function TeamField({ preferred }: { readonly preferred?: string }): ReactNode {
  const teams = useEditableTeams();
  if (teams.length === 1) return <input type="hidden" name="team" value={teams[0]} />;
  return (
    <label className="field">
      Team
      <select name="team" defaultValue={preferred}>
        {teams.map((team) => (
          <option key={team} value={team}>
            {team}
          </option>
        ))}
      </select>
    </label>
  );
}
