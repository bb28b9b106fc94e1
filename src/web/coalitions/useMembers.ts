import { useScenario } from "../scenarioPage/context";
import { useSessionStorage } from "../ui/useSessionStorage";

/** The names of the ticked firms. */
export function useMembers(): [string[], (names: string[]) => void] {
  return useSessionStorage<string[]>(`members of ${useScenario().version.id}`, []);
}
