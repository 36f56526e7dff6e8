"""Fills a worktree's submodules. `git submodule update --init` alone would write to the user's git config."""

from pathlib import Path

from swarm_runner.git.command import Git, GitError, config_variable
from swarm_runner.locations import git_dir_of

_TIMEOUT_SECONDS = 1800


def update_submodules(worktree: Path, checkout: Path) -> None:
    """Put each submodule, at any depth, at its recorded commit. The copies in the user's checkout spare the network."""
    if not (worktree / ".gitmodules").is_file():
        return
    git = Git(worktree)
    declared = _config(git, "--file", ".gitmodules")
    names = {path: key.removesuffix(".path") for key, path in declared.items() if key.endswith(".path")}
    entries = git.paths("ls-files", "-z", "--stage", "--", *(f":(literal){path}" for path in names)) if names else []
    for entry in entries:
        (mode, commit, _), path = entry.partition("\t")[0].split(), entry.partition("\t")[2]
        if mode != "160000" or path not in names:
            continue
        if not _is_at(worktree / path, commit):
            config = declared | _config(git)
            if config.get(f"{names[path]}.update") == "none":
                continue
            _fill(git, names[path], path, _url(config, names[path], checkout), git_dir_of(checkout / path))
        update_submodules(worktree / path, checkout / path)


def _config(git: Git, *source: str) -> dict[str, str]:
    listing = git.call("config", *source, "-z", "--get-regexp", r"^(submodule|remote)\.").out
    return {key: value for key, _, value in (entry.partition("\n") for entry in listing.split("\0"))}


def _is_at(submodule: Path, commit: str) -> bool:
    """Edits that an earlier agent left go to the submodule's own stash, which no other worktree shares."""
    if git_dir_of(submodule) is None:
        return False
    git = Git(submodule)
    status = git.call("status", "--porcelain=v2", "--branch", "--ignore-submodules").out.splitlines()
    if any(not line.startswith("#") for line in status):
        git.run("stash", "push", "--quiet", "--include-untracked")
    return f"# branch.oid {commit}" in status


def _url(config: dict[str, str], name: str, checkout: Path) -> str:
    url = config.get(f"{name}.url", "")
    if not url.startswith(("./", "../")):
        return url
    base = config.get("remote.origin.url", str(checkout)).rstrip("/")
    separator = "/"
    while url.startswith(("./", "../")):
        step, _, url = url.partition("/")
        if step == "..":
            cut = max(base.rfind("/"), base.rfind(":"))
            base, separator = base[:cut], base[cut]
    return f"{base}{separator}{url}"


def _fill(git: Git, name: str, path: str, url: str, local: Path | None) -> None:
    def update(source: str, *options: str) -> str | None:
        # Not `-c`, which cannot carry a name with `=` in it.
        env = config_variable({f"{name}.url": source, f"{name}.active": "true"})
        command = ("submodule", "--quiet", "update", "--checkout", "--force", "--", path)
        if git_dir_of(git.directory / path):
            Git(git.directory / path).call("config", "remote.origin.url", source)
        done = git.call(*options, *command, env=env, timeout=_TIMEOUT_SECONDS)
        return None if done.ok else done.err

    if local and update(str(local), "-c", "protocol.file.allow=always") is None:
        return
    if (complaint := update(url)) is not None:
        raise GitError(f"run `git submodule update --init --recursive` in your checkout; {path} failed: {complaint}")
