import { useScenario } from "../scenario/context";
import { useRemembered } from "../ui/useRemembered";

/** The names of the ticked firms. */
export function useMembers(): [string[], (names: string[]) => void] {
  return useRemembered<string[]>(`members of ${useScenario().version.id}`, []);
}
