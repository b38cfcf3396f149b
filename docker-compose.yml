# See docs/deploy.md. Secrets come from the environment, or from a .env file beside this one.
name: thermoweb

x-thermoweb: &thermoweb
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["data:/data"]
  logging: &logging
    driver: local
  environment:
    THERMOWEB_URL: ${THERMOWEB_URL:?the address of the site, such as https://thermo.example.edu}
    THERMOWEB_SECRET_KEY: ${THERMOWEB_SECRET_KEY:?50 or more random characters}
    DATABASE_URL: postgresql://thermoweb@postgres:5432/thermoweb
    PGPASSWORD: ${POSTGRES_PASSWORD:?a password for the database}
    REDIS_URL: redis://redis:6379/0
    # Passed on if they are set:
    THERMOWEB_HOSTS:
    THERMOWEB_PROXIES:
    THERMOWEB_LOG_ACTIVITY:
    THERMOWEB_API_RATE:
    THERMOWEB_EMAIL_HOST:
    THERMOWEB_EMAIL_PORT:
    THERMOWEB_EMAIL_USER:
    THERMOWEB_EMAIL_PASSWORD:
    THERMOWEB_EMAIL_STARTTLS:
    THERMOWEB_EMAIL_FROM:
    THERMOWEB_S3_BUCKET:
    THERMOWEB_S3_ENDPOINT:
    AWS_ACCESS_KEY_ID:
    AWS_SECRET_ACCESS_KEY:
    AWS_DEFAULT_REGION:
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }

x-alive: &alive
  test: ["CMD-SHELL", "find /tmp/alive -mmin -2 | grep -q ."]
  interval: 30s
  start_period: 60s

services:
  migrate:
    <<: *thermoweb
    command: thermoweb migrate --no-input
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *thermoweb
    command: thermoweb web --host 0.0.0.0 --port 8000 --processes ${WEB_PROCESSES:-2}
    ports: ["${WEB_ADDRESS:-127.0.0.1:8000}:8000"]
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - from urllib.request import urlopen; urlopen("http://127.0.0.1:8000/health/")
      interval: 30s
      timeout: 10s
      start_period: 60s

  marking:
    <<: *thermoweb
    command: thermoweb worker marking --alive-file /tmp/alive
    healthcheck: *alive
    deploy:
      replicas: ${MARKING_WORKERS:-1}

  sheets:
    <<: *thermoweb
    command: thermoweb worker sheets --alive-file /tmp/alive
    cpu_shares: 128 # On a busy machine, pages and verdicts come first.
    healthcheck: *alive
    deploy:
      replicas: ${SHEET_WORKERS:-1}

  jobs:
    <<: *thermoweb
    command: thermoweb worker jobs --processes 2 --alive-file /tmp/alive
    cpu_shares: 128
    healthcheck: *alive
    deploy:
      replicas: ${JOB_WORKERS:-1}

  scheduler:
    <<: *thermoweb
    command: thermoweb scheduler --alive-file /tmp/alive
    healthcheck: *alive

  postgres:
    image: postgres:17-bookworm
    restart: unless-stopped
    user: postgres
    shm_size: 256mb
    logging: *logging
    environment:
      POSTGRES_USER: thermoweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?a password for the database}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "thermoweb"]
      interval: 5s
      retries: 12

  # It needs no volume: whatever it forgets is queued again from the database.
  redis:
    image: redis:7.2-bookworm
    restart: unless-stopped
    user: redis
    logging: *logging
    command: ["redis-server", "--save", "", "--appendonly", "no"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s
      retries: 12

volumes:
  data:
  database:
