# Put DFCC_BASE_URL and POSTGRES_PASSWORD in deploy/.env. nginx runs on the host. See docs/deploying.md.
name: dfcc-training

# Docker would otherwise keep every line until the disk is full.
x-logging: &logging
  driver: json-file
  options:
    max-size: 20m
    max-file: "5"

x-app: &app
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  init: true
  logging: *logging
  restart: unless-stopped
  environment:
    DFCC_BASE_URL: ${DFCC_BASE_URL:?Give the address that people type}
    DFCC_PROXIES: ${DFCC_PROXIES:-1}
    DFCC_LOG_LEVEL: INFO
    DFCC_MAIL_FROM: ${DFCC_MAIL_FROM:-}
    DATABASE_URL: postgres://dfcc@database/dfcc
    PGPASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    REDIS_URL: redis://broker:6379/0
    EMAIL_URL: ${EMAIL_URL:-}
    DFCC_PUSH_HOSTS: ${DFCC_PUSH_HOSTS:-}
    SMS_URL: ${SMS_URL:-}
    DFCC_SMS_TEMPLATES: ${DFCC_SMS_TEMPLATES:-}
    DFCC_SMS_DAILY_CAP: ${DFCC_SMS_DAILY_CAP:-}
    DFCC_BACKUP_DIR: ${DFCC_BACKUP_DIR:-}
    DFCC_BACKUP_RECIPIENTS: ${DFCC_BACKUP_RECIPIENTS:-}
    DFCC_BACKUP_KEEP: ${DFCC_BACKUP_KEEP:-}
    WEB_CONCURRENCY: ${WEB_CONCURRENCY:-2}
  volumes:
    - data:/data
  depends_on:
    prepare:
      condition: service_completed_successfully
    broker:
      condition: service_started

services:
  prepare:
    <<: *app
    command: dfcc-training prepare --verbosity 0
    restart: "no"
    depends_on:
      database:
        condition: service_healthy

  web:
    <<: *app
    ports:
      - 127.0.0.1:8000:8000
    stop_grace_period: 40s
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 30s
      timeout: 10s

  worker:
    <<: *app
    command: celery --quiet --app dfcc_training.celery worker --concurrency 3
    stop_grace_period: 2m

  beat:
    <<: *app
    command: celery --quiet --app dfcc_training.celery beat --schedule /tmp/beat-schedule

  database:
    image: postgres:15
    logging: *logging
    # Docker's 64 MB is too little for parallel queries and vacuuming.
    shm_size: 256mb
    restart: unless-stopped
    environment:
      POSTGRES_USER: dfcc
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Choose a password for the database}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, dfcc]
      interval: 5s
      retries: 20

  broker:
    image: redis:7
    logging: *logging
    restart: unless-stopped
    # What is due is in the database, so Redis has nothing to keep.
    command: [redis-server, --save, ""]

volumes:
  data:
  database:
