#!/usr/bin/env bash
# Installs pinned agent CLIs under .agents/, each apart. With no names, all six.
set -euo pipefail
cd "$(dirname "$0")/../.."

pinned() {
  case "$1" in
    claude) echo @anthropic-ai/claude-code@2.1.353 ;;
    codex) echo @openai/codex@0.177.3 ;;
    pi) echo @mariozechner/pi-coding-agent@0.73.1 ;;
    gemini) echo @google/gemini-cli@0.72.0 ;;
    opencode) echo opencode-ai@1.19.5 ;;
    aider) echo aider-chat==0.86.2 ;;
    *) echo "unknown agent: $1" >&2; return 2 ;;
  esac
}

[ $# -gt 0 ] || set -- claude codex pi gemini opencode aider
mkdir -p .agents/bin
for name in "$@"; do
  package=$(pinned "$name")
  folder=.agents/$name
  [ "$(cat "$folder/pinned" 2>/dev/null)" != "$package" ] || continue
  if [ "$name" = aider ]; then
    python3 -m venv "$folder"
    "$folder/bin/pip" install --quiet "$package"
    ln -sf ../aider/bin/aider .agents/bin/aider
  else
    npm install --prefix "$folder" --no-audit --no-fund --loglevel=error "$package"
    ln -sf "../$name/node_modules/.bin/$name" ".agents/bin/$name"
  fi
  echo "$package" > "$folder/pinned"
done
