#!/usr/bin/env bash
# Fetches the pinned projects and the tools that they need into .projects/. Needs pip, npm and apt-get.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$here/../../.projects/archives"
cd "$here/../../.projects"

tools="uv==0.13.15 poetry==2.5.3"
if [ "$(cat tools/pinned 2>/dev/null)" != "$tools" ]; then
  python3 -m venv --clear tools
  # shellcheck disable=SC2086
  tools/bin/pip install --quiet $tools
  echo "$tools" > tools/pinned
fi
# Only these go on the tests' PATH. The Python next to them would pass for an activated environment.
mkdir -p bin
ln -sf ../tools/bin/uv ../tools/bin/poetry bin/

from_pypi() {
  [ -f "archives/$1-$2.tar.gz" ] || tools/bin/pip download --quiet --no-deps --no-binary "$1" --dest archives "$1==$2"
}

from_npm() {
  [ -f "archives/$1-$2.tgz" ] || npm pack --silent --pack-destination archives "$1@$2"
}

# Reads the machine's own mirrors as sources, with lists of its own, so that it needs no root and changes nothing.
from_debian() {
  [ ! -f "archives/$1_$2.orig.tar.gz" ] || return 0
  mkdir -p apt/lists/partial
  apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' 'Created-By: Packages' |
    sort -u > apt/sources.list
  local options=(
    -qq -o "Dir::Etc::SourceList=$PWD/apt/sources.list" -o Dir::Etc::SourceParts=-
    -o "Dir::State::Lists=$PWD/apt/lists" -o "Dir::Cache=$PWD/apt"
  )
  # A mirror that has no sources, such as a vendor's, does no harm.
  apt-get "${options[@]}" update > apt/update.log 2>&1 || true
  (cd archives && apt-get "${options[@]}" source --download-only --tar-only "$1") || { cat apt/update.log; return 1; }
}

from_pypi typing_inspection 0.4.1
from_pypi itsdangerous 2.2.0
from_pypi blinker 1.9.0
from_pypi cleo 2.1.0
from_pypi django_hordak 1.17.0
from_npm ansicolors 0.3.2
from_npm ansistyles 0.1.3
from_debian jsmn 1.1.0
from_debian node-css-what 6.1.0

runners="jest@29.7.0 vitest@3.1.4 mocha@11.5.0"
if [ "$(cat runners/pinned 2>/dev/null)" != "$runners" ]; then
  # shellcheck disable=SC2086
  npm install --silent --before 2025-06-01 --prefix runners $runners
  echo "$runners" > runners/pinned
fi

cd archives
sha256sum --check --quiet "$here/SHA256SUMS"
