"""The demo's agent: no model, only a script of edits. Its argument is the seconds to pause at each step."""

import os
import sys
import time
import tomllib
from pathlib import Path

from swarm_runner.locations import TEMPLATES


def main(pause: float) -> None:
    script = tomllib.loads((TEMPLATES / "demo" / "script.toml").read_text(encoding="utf-8"))
    task = script.get(os.environ["SWARM_TASKS"])
    if task is None:
        sys.exit("The demo's scripted agent knows only the demo's tasks: pass --agent to use a real one.")
    for name, text in task["append"].items():
        print(f"scripted agent: writing {name}", file=sys.stderr, flush=True)
        time.sleep(pause)
        path, fix = Path(name), task.get("fix", {})
        content = path.read_text() if path.exists() else ""
        if fix.get("path") == name and fix["old"] in content:
            path.write_text(content.replace(fix["old"], fix["new"]))
        elif text not in content:
            path.write_text(content + text)
    print(task["summary"])


if __name__ == "__main__":
    main(float(sys.argv[1]))
