"""Decides what runs next: sequences, parallel groups, retries, and how far a failure reaches."""

import threading
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple

from swarm.recipe.engine.cancellation import Stop
from swarm.recipe.engine.commands import Commands, check_evidence
from swarm.recipe.engine.results import Ending, Result, failed, write_join
from swarm.recipe.format.binding import bind
from swarm.recipe.format.model import Failure, Recipe
from swarm.recipe.format.steps import Step


class Outcome(NamedTuple):
    status: Literal["done", "degraded", "failed", "cancelled"]
    error: str | None
    output: Path | None

    @property
    def ok(self) -> bool:
        return self.status == "done"


def execute(
    recipe: Recipe,
    values: Mapping[str, object],
    *,
    cwd: Path,
    env: Mapping[str, str],
    folder: Path,
    should_stop: Callable[[], bool] = bool,
) -> Outcome:
    """Run a recipe to its end, with no store. Logs go under `folder`."""
    root = bind(recipe, values)
    return run_steps(root, Commands(root, cwd, env, folder), should_stop)


def run_steps(root: Step, commands: Commands, should_stop: Callable[[], bool]) -> Outcome:
    result = _Engine(commands).run(root, None, Stop(should_stop))
    if result.cause and should_stop():
        return Outcome("cancelled", None, None)
    if not result.errors:
        return Outcome("done", None, result.output)
    fatal = result.failure or not result.progressed
    error = (result.cause.error if result.cause and result.failure else None) or result.errors[0]
    others = len(result.errors) - 1
    return Outcome(
        "failed" if fatal else "degraded", f"{error} (and {others} more)" if others else error, result.output
    )


class _Engine:
    def __init__(self, commands: Commands) -> None:
        self._commands = commands

    def run(self, step: Step, stdin: Path | None, stop: Stop) -> Result:
        if step.left_out:
            return Result(stdin)
        if step.delay:
            self._commands.delay(step, stop)
        result = self._try(step, stdin, stop)
        for _ in range(self._commands.retries_used(step) + 1, step.attempts):
            if not result.errors or stop.reason():
                break
            if step.recover:
                recovery = self.run(step.recover, result.cause.stdout if result.cause else result.output, stop)
                if recovery.errors:
                    reach = max(step.failure, step.recover.failure)
                    return Result(None, reach, recovery.cause or result.cause, (*result.errors, *recovery.errors))
            if stop.reason():
                break
            self._commands.retrying(step)
            result = self._try(step, stdin, stop)
        if result.failure is not None:
            return replace(result, failure=max(result.failure, step.failure))
        if step.output is not None and result.cause is None:
            named = self._commands.new_file("output")
            named.write_bytes(f"{step.output}\n".encode(errors="surrogateescape"))
            return replace(result, output=named)
        return result

    def _try(self, step: Step, stdin: Path | None, outer: Stop) -> Result:
        stop = outer.within(step.timeout)
        if outer.reason():
            return failed(outer.ending(step.id)._replace(error=None))
        if not step.children:
            ending = self._commands.perform(step, stdin, stop)
            return Result(ending.stdout, progressed=True) if ending.status == "done" else failed(ending)
        result = self._parallel(step, stdin, stop) if step.parallel else self._sequence(step, stdin, stop)
        if result.cause and stop.reason():
            ending = stop.ending(step.id)
            return _failing(result, result.cause if result.cause.error else ending, Failure.CONTINUE)
        verdict = check_evidence(step, Ending("done", stdout=result.output))
        return _failing(result, verdict, Failure.CONTINUE) if verdict.error and not result.cause else result

    def _sequence(self, group: Step, stdin: Path | None, stop: Stop) -> Result:
        results = []
        for child in group.children:
            result = self.run(child, stdin, stop)
            results.append(result)
            stdin = result.output
            if result.failure is not None and (result.failure or group.failure or stop.reason()):
                return _total(results, result)
        last = results[-1]
        return _total(results, last if len(results) == 1 else replace(last, failure=None))

    def _parallel(self, group: Step, stdin: Path | None, outer: Stop) -> Result:
        stop = outer.within()
        any_failure_is_fatal = group.failure == Failure.ROOT and group.min_successful is None

        def branch(child: Step) -> Result:
            result = self.run(child, stdin, stop)
            if result.failure == Failure.ROOT or (any_failure_is_fatal and result.cause):
                stop.cancel()
            return result

        results = self._in_threads(branch, group.children, group.concurrency, stop)
        joined = self._commands.new_file("join")
        write_join(joined, group, results)
        return _judge_join(group, results, _total(results, Result(joined)), interrupted=bool(outer.reason()))

    def _in_threads(
        self, work: Callable[[Step], Result], steps: Sequence[Step], limit: int | None, stop: Stop
    ) -> list[Result]:
        queue = deque(enumerate(steps))
        results: dict[int, Result] = {}
        raised: list[BaseException] = []
        lock = threading.Lock()
        alive = count = min(limit or len(steps), len(steps))

        def worker() -> None:
            nonlocal alive
            try:
                while True:
                    with lock:
                        if not queue:
                            return
                        index, step = queue.popleft()
                    results[index] = work(step)
            except BaseException as error:
                raised.append(error)
                stop.cancel()
            finally:
                with lock:
                    alive -= 1
                    if alive:  # the last one hands its turn back to the caller
                        self._commands.threads_changed(-1)

        self._commands.threads_changed(count - 1)
        threads = [threading.Thread(target=worker) for _ in range(count)]
        try:
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join()
        finally:
            if alive:
                stop.cancel()
        if raised:
            raise raised[0]
        return [results[index] for index in range(len(steps))]


def _judge_join(group: Step, results: Sequence[Result], total: Result, *, interrupted: bool) -> Result:
    broken = [result for result in results if result.cause]
    worst = max(broken, key=lambda result: (bool(result.errors), result.failure or 0), default=None)
    if worst and (worst.failure == Failure.ROOT or interrupted):
        return replace(total, output=None, failure=worst.failure or Failure.CONTINUE, cause=worst.cause)
    usable = sum(result.usable for result in results)
    if group.failure and worst and group.min_successful is None:
        return replace(total, output=None, failure=group.failure, cause=worst.cause)
    needed = 1 if group.min_successful is None else group.min_successful
    if group.failure and usable < needed:
        name = f"Group {group.id}" if group.id else "The parallel group"
        error = f"{name} needs {needed} of its {len(results)} steps to succeed with output, and {usable} did."
        return _failing(total, Ending("failed", 1, total.output, error=error), group.failure)
    if worst and len(broken) == len(results):
        return replace(total, failure=Failure.CONTINUE, cause=worst.cause)
    return total


def _total(results: Sequence[Result], last: Result) -> Result:
    errors = tuple(error for result in results for error in result.errors)
    return replace(last, errors=errors, progressed=any(result.progressed for result in results))


def _failing(result: Result, cause: Ending, reach: int) -> Result:
    errors = (*result.errors, cause.error) if cause.error and cause.error not in result.errors else result.errors
    return Result(None, max(reach, result.failure or 0), cause, errors, result.progressed)
