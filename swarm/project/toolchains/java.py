"""Maven and Gradle builds."""

from swarm.project.folder import Folder
from swarm.project.toolchains.interface import Guess, Toolchain

_GRADLE_FILES = ("build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts")


def _guesses(folder: Folder) -> list[Guess]:
    guesses = []
    if "pom.xml" in folder.files:
        guesses += _with_wrapper(folder, "mvnw", "mvn", "--batch-mode --quiet test")
    if folder.files.intersection(_GRADLE_FILES):
        # A daemon would serve several worktrees, and be ended with the command that happened to start it.
        guesses += _with_wrapper(folder, "gradlew", "gradle", "--no-daemon test")
    return guesses


def _with_wrapper(folder: Folder, wrapper: str, program: str, arguments: str) -> list[Guess]:
    installed = Guess(f"{program} {arguments}", needs=(program,))
    if wrapper not in folder.files:
        return [installed]
    return [Guess(f"./{wrapper} {arguments}", needs=("java",)), installed]


TOOLCHAIN = Toolchain(
    name="Java",
    manifests=("pom.xml", *_GRADLE_FILES),
    suffixes=(".java", ".kt", ".scala", ".groovy"),
    guesses=_guesses,
)
