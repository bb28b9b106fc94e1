import { type Client, type ClientOptions, createClient } from "graphql-ws";
import { authorization } from "./token";

/** A client for subscriptions. It connects when the first one starts. */
export function createSocketClient(options?: Partial<ClientOptions>): Client {
  const url = `${location.origin.replace(/^http/, "ws")}/graphql`;
  return createClient({ url, connectionParams: () => authorization(), ...options });
}
