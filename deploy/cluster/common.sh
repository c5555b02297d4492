# Shared by the scripts of this folder.
set -euo pipefail

HERE=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# What was fetched, and the data, logs and process ids of what runs.
CLUSTER=${WIRECODER_CLUSTER:-$(dirname "$(dirname "$HERE")")/.cluster}
RUN=${WIRECODER_RUN:-$CLUSTER/run}

KAFKA_PORT=${WIRECODER_KAFKA_PORT:-9092}
FLINK_PORT=8081
JOB_SERVER_PORT=8099
PRISM_PORT=8073

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

need() {
  command -v "$1" >/dev/null || fail "$1 is not on the PATH. Install $2."
}

# Whether our process NAME lives. Its command line is checked too, since process ids are reused.
running() {
  [[ -f $RUN/$1.pid ]] && [[ $(ps -ww -o args= -p "$(<"$RUN/$1.pid")") == *"$RUN/$1"* ]]
}
