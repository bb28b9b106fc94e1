import "graphiql/setup-workers/vite";
import "graphiql/style.css";
import "./playground.css";
import { createTransport } from "@graphiql/toolkit";
import { GraphiQL } from "graphiql";
import { authorization } from "../api/token";
import { mount } from "../shell/mount";
import { linkedQuery } from "./link";

const examples = Object.values(
  import.meta.glob<string>("./examples/*.graphql", {
    query: "?raw",
    import: "default",
    eager: true,
  }),
).map((query) => ({ query }));

const linked = linkedQuery();

mount(
  <GraphiQL
    brand={<a href="/">Costshare</a>}
    transport={createTransport({
      url: "/graphql",
      supportedMethods: ["POST"],
      headers: authorization(),
      enableIncrementalDelivery: false,
    })}
    defaultTabs={linked ? [linked, ...examples] : examples}
    initialQuery={linked?.query}
    initialVariables={linked?.variables}
  />,
);
