"""The messages of the merge queue's commits, in the repository's convention and past its `commit-msg` hook."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from swarm.coordinator.state.records import ScopeState
from swarm.coordinator.state.run_state import RunState
from swarm.forge.sources import is_forge_source
from swarm_runner.git import Git
from swarm_runner.git.messages import MessageDraft, MessageWriter, own_message
from swarm_runner.model import Change
from swarm_runner.system.output import listed


class QueueMessages:
    """Writes the merge queue's commit messages. Each method raises MessageError if the hook accepts nothing."""

    def __init__(self, git: Git, state: RunState, hook_git: Callable[[], Git]) -> None:
        self._git = git
        self._state = state
        self._writer = MessageWriter(git, state.config.base.commit, state.settings.commit_message, hook_git)
        # Bisecting commits a change many times over, and a hook such as commitlint takes a second each time.
        self._written: dict[MessageDraft, str] = {}

    def for_change(self, scope: ScopeState, change: Change, *, is_merge: bool) -> str:
        spec = scope.spec
        draft = MessageDraft(
            spec.title or spec.id, scope=spec.id, tasks=spec.tasks, trailers=(f"Swarm-Scope: {spec.id}",)
        )
        source = self._state.config.source
        if source is None or not is_forge_source(source.source):  # a task of a file may be called #3 too
            draft = replace(draft, issues=())
        if is_merge:
            return self._write(replace(draft, merged_branch=self._state.branch(spec.id)))

        subject = own_message(self._git, change.start, change.commit)
        draft = replace(draft, subject=subject, summary=scope.summary)
        if self._writer.has_hook or not subject:  # only then may a new subject be needed, and the files suggest one
            draft = replace(draft, files=tuple(self._git.changed_paths(change.start, change.commit)))
        return self._write(draft)

    def for_regenerated(self, paths: Sequence[str]) -> str:
        return self._write(MessageDraft(f"Regenerate {listed(paths)}", scope=self._state.run, files=tuple(paths)))

    def _write(self, draft: MessageDraft) -> str:
        if draft not in self._written:
            self._written[draft] = self._writer.write(draft)
        return self._written[draft]
