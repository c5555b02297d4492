#!/usr/bin/env bash
# Usage: demo.sh PYTHON
# Starts a broker, publishes the sample, shows the events as they arrive, and stops.
source "$(dirname "$0")/common.sh"

python=${1:?name the Python that has wirecoder}
cd "$HERE/../.."
out=out/stream-demo
kafka=127.0.0.1:$KAFKA_PORT
export WIRECODER_RUN=$CLUSTER/demo

finish() {
  for job in $(jobs -p); do
    kill "$job" 2>/dev/null || true
  done
  wait
  "$HERE/stop.sh" kafka
}

"$HERE/fetch.sh" kafka
"$HERE/stop.sh" kafka
rm -rf "$WIRECODER_RUN" "$out"
trap finish EXIT
"$HERE/start.sh" kafka

publish=("$python" -m wirecoder publish --kafka "$kafka" --topic stories --state "$WIRECODER_RUN/sent")
# The first story makes the topic. The rest come three a second, like a busy wire.
head -n 1 wirecoder/sample/stories.jsonl | "${publish[@]}" /dev/stdin
"$python" -m wirecoder stream --kafka "$kafka" --topic stories --out "$out" &
"${publish[@]}" wirecoder/sample/stories.jsonl --rate 3 &
"$python" deploy/cluster/show_events.py "$kafka"
finish
trap - EXIT
echo "The same events are in $out/events."
