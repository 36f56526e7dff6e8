#!/usr/bin/env bash
# Installs pinned agent CLIs under .agents/, each apart. With no names, all of them.
set -euo pipefail
cd "$(dirname "$0")/../.."

pinned() {
  case "$1" in
    claude) echo @anthropic-ai/claude-code@2.1.353 ;;
    codex) echo @openai/codex@0.177.3 ;;
    pi) echo @earendil-works/pi-coding-agent@1.10.0 ;;
    gemini) echo @google/gemini-cli@0.72.0 ;;
    opencode) echo opencode-ai@1.19.5 ;;
    aider) echo aider-chat==0.86.2 ;;
    copilot) echo @github/copilot@1.0.102 ;;
    qwen) echo @qwen-code/qwen-code@0.15.10 ;;
    *) echo "unknown agent: $1" >&2; return 2 ;;
  esac
}

# pi needs Node 22.19. An older one is left alone, and a newer one is put beside the agents.
require_node_22() {
  node -e 'const [major, minor] = process.versions.node.split(".").map(Number)
           process.exit(major > 22 || (major === 22 && minor >= 19) ? 0 : 1)' && return
  if ! command -v micromamba >/dev/null; then
    echo "pi needs Node 22.19 or newer: install it, or micromamba, or leave pi out of AGENTS." >&2
    return 2
  fi
  micromamba create --quiet --yes --prefix "$PWD/.agents/node" --channel conda-forge 'nodejs>=22.19,<23'
  ln -sf ../node/bin/node .agents/bin/node
}

[ $# -gt 0 ] || set -- claude codex pi gemini opencode aider copilot qwen
mkdir -p .agents/bin
PATH=$PWD/.agents/bin:$PATH
for name in "$@"; do
  [ "$name" != pi ] || require_node_22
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
