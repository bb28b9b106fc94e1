import "graphiql/setup-workers/vite";
import "graphiql/style.css";
import "./playground.css";
import { createTransport } from "@graphiql/toolkit";
import { GraphiQL } from "graphiql";
import { createRoot } from "react-dom/client";
import { createSocketClient } from "../api/socket";
import { authorization } from "../api/token";

const examples = Object.values(
  import.meta.glob<string>("./examples/*.graphql", {
    query: "?raw",
    import: "default",
    eager: true,
  }),
).map((query) => ({ query }));

// The workbench's QueryLink puts a query in the URL's fragment.
const fragment = new URLSearchParams(location.hash.slice(1));
const query = fragment.get("query");
const linked = query === null ? undefined : { query, variables: fragment.get("variables") ?? "" };

createRoot(document.getElementById("root") as HTMLElement).render(
  <GraphiQL
    brand={<a href="/">Costshare</a>}
    transport={createTransport({
      url: "/graphql",
      supportedMethods: ["POST"],
      headers: authorization(),
      subscriptionClient: createSocketClient(),
      enableIncrementalDelivery: false,
    })}
    defaultTabs={linked ? [linked, ...examples] : examples}
    initialQuery={linked?.query}
    initialVariables={linked?.variables}
  />,
);
