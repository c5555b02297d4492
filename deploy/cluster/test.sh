#!/usr/bin/env bash
# Usage: test.sh PYTEST [ARGUMENT...]
# Runs tests/cluster on the real components. The tests start them, and they end with their namespace.
source "$(dirname "$0")/common.sh"

cd "$HERE/../.."
"$HERE/fetch.sh" kafka

# Flink and Prism take minutes to fetch, so the tests that need only Kafka run meanwhile.
set -m
nice "$HERE/fetch.sh" flink prism </dev/null &
fetcher=$!
set +m
trap 'kill -- "-$fetcher" 2>/dev/null || true' EXIT

"$HERE/isolated.sh" "$@" -m cluster tests/cluster/kafka
wait "$fetcher"
trap - EXIT
"$HERE/isolated.sh" "$@" -m cluster tests/cluster/runners
