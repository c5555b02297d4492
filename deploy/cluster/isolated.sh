#!/usr/bin/env bash
# Usage: isolated.sh COMMAND [ARGUMENT...]
# Runs COMMAND where loopback is the only network. Whatever it starts there ends with it.
source "$(dirname "$0")/common.sh"

(($#)) || fail "name a command to run, such as bash."
PATH=$PATH:/usr/sbin:/sbin
need unshare "util-linux; this needs Linux"
need ip "iproute2"

namespaces=(--net --uts --pid --fork --mount-proc --kill-child)
((EUID == 0)) || namespaces+=(--map-root-user)
# Java looks up the host's own name, and no name server can be reached. The inner shell stays as
# process 1, to reap the servers that have stopped. setpriv ends them all if our caller dies.
exec setpriv --pdeathsig KILL unshare "${namespaces[@]}" \
  bash -c 'ip link set lo up && hostname localhost && "$@"; exit $?' isolated "$@"
