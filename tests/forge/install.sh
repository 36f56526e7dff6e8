#!/usr/bin/env bash
# Installs the Gitea and the gh that `make test-forge` drives, from conda-forge into .forge/.
set -euo pipefail
cd "$(dirname "$0")/../.."

packages="gitea=1.25.5 gh=2.102.0"
[ "$(cat .forge/installed 2>/dev/null)" = "$packages" ] && exit

if ! command -v micromamba >/dev/null; then
  echo "micromamba is not on PATH: install it, and run this again." >&2
  exit 1
fi
rm -rf .forge
# shellcheck disable=SC2086
micromamba create --yes --quiet --prefix "$PWD/.forge" --override-channels --channel conda-forge $packages
echo "$packages" >.forge/installed
