# Postgres, the API and workers, with logins on. docs/operations.md has the steps.
x-costshare: &costshare
  build: .
  restart: unless-stopped
  # Longer than the 25 s that the server gives to requests under way.
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

x-database: &database
  DATABASE_URL: postgresql://costshare@postgres/costshare
  # Apart from the URL, so that it may have any characters.
  PGPASSWORD: &password ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: costshare
      POSTGRES_PASSWORD: *password
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=costshare"]
      interval: 5s
      retries: 12

  # The health check of these two is in the Dockerfile.
  api:
    <<: *costshare
    command: serve
    # Any other setting goes in .env.
    env_file: &settings
      - path: .env
        required: false
    environment:
      <<: *database
      PORT: 4000
      COSTSHARE_AUTH: token
      COSTSHARE_JOB_CONCURRENCY: 0
    ports:
      - "127.0.0.1:${PORT:-4000}:4000"

  worker:
    <<: *costshare
    command: worker
    env_file: *settings
    environment:
      <<: *database
      PORT: 4000

volumes:
  postgres:
