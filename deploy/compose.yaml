# Kafka, Flink and a stream on them, for one machine: docker compose -f deploy/compose.yaml up --build
# Publish to 127.0.0.1:9092, topic `stories`. Flink's page is on 127.0.0.1:8081, and the tables in out/compose.
name: wirecoder

x-wirecoder: &wirecoder
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  volumes:
    - ../out/compose:/out

x-flink: &flink
  image: flink:1.20.3-java17
  environment:
    NO_GCE_CHECK: "true"
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.process.size: 2g
      execution.checkpointing.dir: file:///shared/checkpoints
  volumes:
    - shared:/shared
  depends_on:
    volume:
      condition: service_completed_successfully

services:
  kafka:
    image: apache/kafka:4.4.0
    ports:
      - 127.0.0.1:9092:9092
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_NUM_PARTITIONS: 2
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --create --if-not-exists --topic stories
      interval: 10s
      retries: 12

  # Flink does not run as root, and a new volume is root's.
  volume:
    image: flink:1.20.3-java17
    entrypoint: [chown, "flink:flink", /shared]
    volumes:
      - shared:/shared

  jobmanager:
    <<: *flink
    command: jobmanager
    ports:
      - 127.0.0.1:8081:8081

  taskmanager:
    <<: *flink
    command: taskmanager

  # A TaskManager and its Python workers talk over loopback.
  workers:
    <<: *wirecoder
    command: [--worker_pool]
    network_mode: service:taskmanager

  jobserver:
    image: apache/beam_flink1.20_job_server:2.78.0
    command: [--flink-master=jobmanager:8081, --artifacts-dir=/shared/artifacts]
    environment:
      NO_GCE_CHECK: "true"
    volumes:
      - shared:/shared

  stream:
    <<: *wirecoder
    entrypoint: [wirecoder]
    command:
      - stream
      - --kafka=kafka:19092
      - --topic=stories
      - --out=/out
      - --roll-seconds=60
      - --runner=PortableRunner
      - --job_endpoint=jobserver:8099
      - --flink_master=jobmanager:8081
      - --environment_type=EXTERNAL
      - --environment_config=localhost:50000
    restart: on-failure
    stop_grace_period: 90s
    depends_on:
      kafka:
        condition: service_healthy
      jobmanager:
        condition: service_started
      jobserver:
        condition: service_started
      workers:
        condition: service_started

volumes:
  shared:
