import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance, RouteHandlerMethod } from "fastify";

const WEB_FOLDER = fileURLToPath(new URL("../../web/", import.meta.url));

const WORKBENCH_POLICY =
  "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
// GraphiQL's editor writes its own styles, and brings its fonts inline.
const PLAYGROUND_POLICY = `${WORKBENCH_POLICY}; style-src 'self' 'unsafe-inline'; font-src 'self' data:`;

export async function webRoutes(app: FastifyInstance): Promise<void> {
  // Assets can be cached for good, because each name holds a hash of the content.
  await app.register(fastifyStatic, {
    root: `${WEB_FOLDER}assets`,
    prefix: "/assets/",
    immutable: true,
    maxAge: "1y",
  });
  for (const path of ["/", "/scenarios/*", "/teams"]) {
    app.get(path, page("index.html", WORKBENCH_POLICY));
  }
  app.get("/playground", page("playground.html", PLAYGROUND_POLICY));
}

function page(file: string, policy: string): RouteHandlerMethod {
  return (_request, reply) =>
    reply
      .header("content-security-policy", policy)
      .header("cache-control", "no-cache")
      .sendFile(file, WEB_FOLDER, { cacheControl: false });
}
