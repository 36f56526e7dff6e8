"""PHP packages and applications, with Composer."""

from swarm.project.folder import Folder, table
from swarm.project.toolchains.interface import Guess, Toolchain

_INSTALL = "composer install --no-interaction --no-progress"


def _guesses(folder: Folder) -> list[Guess]:
    package = folder.json("composer.json")
    if not package:
        return []
    copy = folder.untracked("composer.lock")
    commands: list[str | None] = []
    if "test" in table(package, "scripts"):
        commands.append("composer run-script --timeout=0 test")  # or it gives up after five minutes
    if "pestphp/pest" in table(package, "require-dev"):
        commands.append("vendor/bin/pest")
    arguments = _phpunit_arguments(folder)
    if arguments is None:
        return [Guess(command, _INSTALL, copy, needs=("composer",)) for command in commands or [None]]
    commands.append(f"vendor/bin/phpunit{arguments}")
    installed = Guess(f"phpunit{arguments}", "composer dump-autoload --dev", needs=("composer", "phpunit"))
    return [*(Guess(command, _INSTALL, copy, needs=("composer",)) for command in commands), installed]


def _phpunit_arguments(folder: Folder) -> str | None:
    """PHPUnit's arguments, or None if there is nothing for it to run."""
    if folder.files.intersection(("phpunit.xml", "phpunit.xml.dist", "phpunit.dist.xml")):
        return ""
    for name in ("tests", "test"):
        if any(file.startswith(f"{name}/") and file.endswith("Test.php") for file in folder.files):
            return f" --bootstrap vendor/autoload.php {name}"
    return None


TOOLCHAIN = Toolchain(
    name="PHP",
    manifests=("composer.json",),
    suffixes=(".php",),
    guesses=_guesses,
    is_workspace=lambda folder: False,
)
