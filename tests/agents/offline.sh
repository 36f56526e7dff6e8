#!/usr/bin/env bash
# Runs a command with an empty environment and, where a network namespace can be made, only loopback to reach.
set -euo pipefail
clean=(env -i "PATH=$PATH" LANG=C.UTF-8 "AGENTS=${AGENTS:-}")
for namespace in "unshare --net" "unshare --net --map-root-user"; do
  if $namespace ip link set lo up 2>/dev/null; then
    exec $namespace sh -c 'ip link set lo up && exec "$@"' sh "${clean[@]}" "$@"
  fi
done
echo "No network namespace can be made here; the agents still know only the scripted model's address." >&2
exec "${clean[@]}" "$@"
