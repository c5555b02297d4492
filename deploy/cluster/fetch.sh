#!/usr/bin/env bash
# Usage: fetch.sh [kafka] [flink] [prism]
# Fetches them (by default all) into .cluster/, through Maven and Go as they are set up here.
source "$(dirname "$0")/common.sh"

PRISM=github.com/apache/beam/sdks/v2/go/cmd/prism@v2.78.0

# What the fetched folder was made from. When that changes, it is fetched again.
recipe() {
  case $1 in
    kafka | flink) cat "$HERE/$1.pom.xml" ;;
    prism) echo "$PRISM" ;;
    *) fail "unknown component $1. Name kafka, flink or prism." ;;
  esac
}

download() {
  if [[ $1 == prism ]]; then
    need go "Go"
    # Optimising would take longer than any local job gains from it.
    GOBIN=$CLUSTER/prism go install -gcflags='all=-N -l' -ldflags='-s -w' "$PRISM"
  else
    need mvn "Maven and Java 17"
    mvn --batch-mode --quiet --file "$HERE/$1.pom.xml" dependency:copy-dependencies \
      -DincludeScope=runtime -DoutputDirectory="$CLUSTER/$1"
  fi
}

fetch() {
  local wanted log=$CLUSTER/fetch-$1.log
  wanted=$(recipe "$1")
  [[ -f $CLUSTER/$1/recipe && $(<"$CLUSTER/$1/recipe") == "$wanted" ]] && return
  echo "Fetching $1"
  for _ in 1 2 3; do
    rm -rf "${CLUSTER:?}/$1"
    if (download "$1") >"$log" 2>&1; then
      echo "$wanted" >"$CLUSTER/$1/recipe"
      return
    fi
  done
  tail -n 20 "$log" >&2
  fail "could not fetch $1. The whole log is $log."
}

(($#)) || set -- kafka flink prism
mkdir -p "$CLUSTER"
# Go compiles while Maven downloads. Two Mavens at once could spoil their local repository.
compiler=
if [[ " $* " == *" prism "* ]]; then
  fetch prism &
  compiler=$!
  trap wait EXIT
fi
for component; do
  [[ $component == prism ]] || fetch "$component"
done
[[ -z $compiler ]] || wait "$compiler"
