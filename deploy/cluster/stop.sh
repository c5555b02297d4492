#!/usr/bin/env bash
# Usage: stop.sh [COMPONENT...]
# Stops what start.sh started (by default all of it), and waits until it is gone.
source "$(dirname "$0")/common.sh"

PATIENCE=30

(($#)) || set -- prism flink kafka
read -ra names <<<"${*/#flink/jobserver taskmanager jobmanager}"
for name in "${names[@]}"; do
  ! running "$name" || kill "$(<"$RUN/$name.pid")"
done
deadline=$((SECONDS + PATIENCE))
for name in "${names[@]}"; do
  while running "$name"; do
    ((SECONDS < deadline)) || kill -KILL "$(<"$RUN/$name.pid")" || true
    sleep 0.2
  done
  rm -f "$RUN/$name.pid"
done
