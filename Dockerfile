FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY . .
# The optional packages are the embedded Postgres, which a container does without.
RUN node scripts/setup.js && npm prune --omit=dev --omit=optional --ignore-scripts

FROM node:22-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/prisma prisma
COPY --from=build /app/dist dist
RUN ln -s /app/dist/cli/main.js /usr/local/bin/costshare

USER node
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4000 COSTSHARE_AUTH=token
# A worker answers its health check on the same port as a server.
ENV COSTSHARE_WORKER_HEALTH_PORT=4000
EXPOSE 4000
HEALTHCHECK --interval=10s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["costshare"]
CMD ["serve"]
