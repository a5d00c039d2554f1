# PostgreSQL, Kafka, the API and a worker on one host. docs/production.md says how to start it.
name: indexledger

x-indexledger: &indexledger
  build: { context: .., dockerfile: docker/Dockerfile }
  init: true

x-service: &service
  <<: *indexledger
  restart: unless-stopped
  stop_grace_period: 30s
  volumes: [keys:/data]
  depends_on:
    prepare: { condition: service_completed_successfully }
    kafka: { condition: service_started }

x-environment: &environment
  DATABASE_URL: postgres://indexledger_app:${APP_PASSWORD:?Set it to letters and digits}@postgres/indexledger
  KAFKA_BROKERS: kafka:9092
  INDEXLEDGER_PUBLIC_URL: http://localhost:3000

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_DB: indexledger
      POSTGRES_USER: indexledger_owner
      POSTGRES_PASSWORD: ${OWNER_PASSWORD:?Set it to letters and digits}
    volumes: [postgres:/var/lib/postgresql]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, indexledger_owner, -d, indexledger]
      interval: 2s
      retries: 30

  kafka:
    image: apache/kafka:3.9.1
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:9092,CONTROLLER://:9093,HOST://:9094
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:9092,HOST://localhost:9094
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT,HOST:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: [kafka:/var/lib/kafka/data]
    ports: ['127.0.0.1:9094:9094']

  # Only this one-off step has the owner's password. The services run as a role that cannot change an event.
  prepare:
    <<: *indexledger
    command: [database, prepare, --role, indexledger_app]
    environment:
      DATABASE_URL: postgres://indexledger_owner:${OWNER_PASSWORD}@postgres/indexledger
      INDEXLEDGER_ROLE_PASSWORD: ${APP_PASSWORD}
    healthcheck: { disable: true }
    depends_on:
      postgres: { condition: service_healthy }

  api:
    <<: *service
    environment:
      <<: *environment
      INDEXLEDGER_JOB_THREADS: 0
    ports: ['127.0.0.1:3000:3000']

  worker:
    <<: *service
    command: [worker, --host, 0.0.0.0, --port, '3000']
    environment: *environment

volumes:
  postgres:
  kafka:
  keys:
