import type { TakeTurn, TurnKind, Turns } from "../compute/turns.js";
import type { Authenticate } from "../teams/authenticate.js";
import type { LargeRequests } from "./requests/largeRequests.js";
import type { ThreadServices } from "./threadServices.js";

/** What a server's requests share. `startServer` makes them, and everything else is handed them. */
export interface Services extends ThreadServices {
  readonly authenticate: Authenticate;
  readonly turns: (kind: TurnKind) => Turns;
  readonly takeTurn: TakeTurn;
  readonly largeRequests: LargeRequests;
}
