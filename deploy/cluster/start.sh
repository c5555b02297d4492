#!/usr/bin/env bash
# Usage: start.sh COMPONENT...
# Starts kafka, flink (jobmanager, taskmanager and jobserver) or prism, and waits until they listen.
# Data and logs are in .cluster/run/, and outlast a stop.
source "$(dirname "$0")/common.sh"

PATIENCE=180

listening() {
  (: <"/dev/tcp/127.0.0.1/$1") 2>/dev/null
}

port_of() {
  case $1 in
    kafka) echo "$KAFKA_PORT" ;;
    jobmanager) echo "$FLINK_PORT" ;;
    taskmanager) echo 6122 ;;
    jobserver) echo "$JOB_SERVER_PORT" ;;
    prism) echo "$PRISM_PORT" ;;
    *) fail "unknown component $1. Name kafka, flink, jobmanager, taskmanager, jobserver or prism." ;;
  esac
}

# Beam's servers take jobs, and so run code, from anyone on any interface.
require_isolation() {
  [[ $(PATH=$PATH:/usr/sbin:/sbin ip -o link show up 2>/dev/null | cut -d: -f2) == " lo" ]] && return
  fail "$1 listens on every interface, with no password. Start it inside $HERE/isolated.sh."
}

launch() {
  local name=$1
  shift
  nohup "$@" </dev/null >>"$RUN/$name.log" 2>&1 &
  echo $! >"$RUN/$name.pid"
}

# Sets JAVA to a small JVM that starts quickly: java_for NAME COMPONENT HEAP
java_for() {
  need java "Java 17"
  [[ -f $CLUSTER/$2/recipe ]] || fail "$2 has not been fetched. Run $HERE/fetch.sh $2."
  JAVA=(java "-Xmx$3" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:-UsePerfData
    -Djava.net.preferIPv4Stack=true "-Djava.io.tmpdir=$RUN/$1" -Dorg.slf4j.simpleLogger.showDateTime=true
    --add-opens=java.base/java.{lang,util,nio}=ALL-UNNAMED -cp "$CLUSTER/$2/*")
}

start_kafka() {
  local settings=$RUN/kafka/server.properties
  java_for kafka kafka 384m
  sed -e "s|@PORT@|$KAFKA_PORT|g" -e "s|@CONTROLLER_PORT@|$((KAFKA_PORT + 1))|g" \
    "$HERE/kafka.properties" >"$settings"
  echo "log.dirs=$RUN/kafka/data" >>"$settings"
  cat "${WIRECODER_KAFKA_SETTINGS:-/dev/null}" >>"$settings"
  if [[ ! -f $RUN/kafka/data/meta.properties ]]; then
    "${JAVA[@]}" kafka.tools.StorageTool format -c "$settings" \
      -t "$(od -An -N10 -tx1 /dev/urandom | tr -d ' \n')AA" >>"$RUN/kafka.log" 2>&1 ||
      fail "could not format Kafka's storage. See $RUN/kafka.log."
  fi
  launch kafka "${JAVA[@]}" kafka.Kafka "$settings"
}

# launch_flink NAME HEAP CLASS [ARGUMENT...]
launch_flink() {
  local name=$1
  java_for "$name" flink "$2"
  shift 2
  { cat "$HERE/flink.yaml"; echo "execution.checkpointing.dir: file://$RUN/checkpoints"; } >"$RUN/$name/config.yaml"
  # Google's auth library is on the class path, and would probe the cloud metadata address.
  NO_GCE_CHECK=true launch "$name" "${JAVA[@]}" "$@"
}

start_jobmanager() {
  launch_flink jobmanager 512m org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint \
    --configDir "$RUN/jobmanager"
}

start_taskmanager() {
  launch_flink taskmanager 1g org.apache.flink.runtime.taskexecutor.TaskManagerRunner \
    --configDir "$RUN/taskmanager"
}

start_jobserver() {
  launch_flink jobserver 512m org.apache.beam.runners.flink.FlinkJobServerDriver \
    --flink-master "127.0.0.1:$FLINK_PORT" --flink-conf-dir "$RUN/jobserver" --job-host 127.0.0.1 \
    --job-port "$JOB_SERVER_PORT" --artifact-port 8098 --expansion-port 0 --artifacts-dir "$RUN/artifacts"
}

start_prism() {
  [[ -f $CLUSTER/prism/recipe ]] || fail "prism has not been fetched. Run $HERE/fetch.sh prism."
  ln -sf "$CLUSTER/prism/prism" "$RUN/prism/prism"
  launch prism "$RUN/prism/prism" --job_port "$PRISM_PORT" --serve_http=false --log_kind text
}

# A server that has just been killed keeps its port a moment longer.
await_free() {
  local deadline=$((SECONDS + 20))
  while listening "$2"; do
    ((SECONDS < deadline)) || fail "another program holds port $2, which $1 needs. Stop it first."
    sleep 0.2
  done
}

await() {
  local deadline=$((SECONDS + PATIENCE))
  until listening "$(port_of "$1")"; do
    if ! kill -0 "$(<"$RUN/$1.pid")" 2>/dev/null || ((SECONDS > deadline)); then
      tail -n 20 "$RUN/$1.log" >&2
      fail "$1 did not start. The whole log is $RUN/$1.log."
    fi
    sleep 0.2
  done
  echo "$1 listens on 127.0.0.1:$(port_of "$1")"
}

(($#)) || fail "name what to start: kafka, flink or prism."
read -ra names <<<"${*/#flink/jobmanager taskmanager jobserver}"
for name in "${names[@]}"; do
  port=$(port_of "$name")
  [[ $name == kafka ]] || require_isolation "$name"
  running "$name" && continue
  await_free "$name" "$port"
  mkdir -p "$RUN/$name"
  "start_$name"
done
for name in "${names[@]}"; do
  await "$name"
done
