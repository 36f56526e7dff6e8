"""Ruby projects, tested with RSpec, Rails or Rake."""

from swarm.project.folder import Folder
from swarm.project.toolchains.interface import Guess, Toolchain

_SETUPS = (
    "bundle config set --local path vendor/bundle && bundle install",
    "bundle install --local",  # with the gems that the machine has
)


def _guesses(folder: Folder) -> list[Guess]:
    commands = _test_commands(folder)
    bare = [Guess(command, needs=(command.split()[0],)) for command in commands]
    if "Gemfile" not in folder.files:
        return bare
    copy = folder.untracked("Gemfile.lock", "config/master.key")
    verifies: list[str | None] = [f"bundle exec {command}" for command in commands]
    bundled = [Guess(verify, setup, copy, needs=("bundle",)) for setup in _SETUPS for verify in verifies or [None]]
    return bundled + bare


def _test_commands(folder: Folder) -> list[str]:
    commands = []
    if any(name.startswith("spec/") and name.endswith("_spec.rb") for name in folder.files):
        commands.append("rspec")
    if any(name.startswith(("test/", "spec/")) and name.endswith(".rb") for name in folder.files):
        if "bin/rails" in folder.files:
            commands.append("rails test")
        if "Rakefile" in folder.files:
            commands += ["rake test", "rake"]
    return commands


TOOLCHAIN = Toolchain(
    name="Ruby",
    manifests=("Gemfile",),
    suffixes=(".rb",),
    guesses=_guesses,
    is_workspace=lambda folder: False,
    lock_commands=lambda folder: {"Gemfile.lock": "bundle lock"} if "Gemfile" in folder.files else {},
)
