#!/bin/sh
# Watch mode in a throw-away repository: two actors stay, and take up tasks as they are added to the backlog.
set -eu

folder=$(mktemp -d)
export SWARM_HOME="$folder/state"
git init -q "$folder/project"
cd "$folder/project"
git config user.name Example
git config user.email example@example.com
git commit -q --allow-empty -m Start

until_status() {
    until [ "$(swarm status --short)" = "$1" ]; do sleep 0.5; done
}

printf -- '- [ ] A-1: First\n- [ ] A-2: Second\n' > backlog.md
# This agent only writes a file named for its scope. Use --agent claude for a real one.
swarm run backlog.md --watch --claim ends --agents 2 --detach --agent-cmd 'sh -c "date > $SWARM_SCOPE.txt"' --run-id live
trap 'swarm cancel; rm -rf "$folder"' EXIT
until_status "running 2/2"

echo '- [ ] A-3: Added while the run is live' >> backlog.md
until_status "running 3/3"

echo "The new branch stands on the finished work:"
git ls-tree --name-only swarm/live/a-3
