from swarm_runner.model import Parent, Work


def test_done_means_the_remote_holds_the_verified_commit(project, attempt):
    result = attempt("echo a > a.txt", verify=['git rev-parse HEAD > "$SCRATCH/verified"'])
    assert (result.status, result.verified, result.pushed, result.files) == ("done", True, True, ("a.txt",))
    assert project.remote_branches()["swarm/r/a"] == result.commit == (project.scratch / "verified").read_text().strip()


def test_work_that_fails_verify_is_saved_and_not_pushed(project, attempt):
    result = attempt("echo a > a.txt", verify=["echo 'a.txt is wrong'; exit 1"])
    assert result.failure == "verify"
    assert "a.txt is wrong" in result.output
    assert list(project.remote_branches()) == ["main"]
    assert project.git("show", f"{result.saved_ref}:a.txt") == "a"


def test_verify_sees_the_commit_and_not_what_the_agent_hid_from_git(project, attempt):
    hide = "git update-index --assume-unchanged README.md; echo fixed >> README.md; echo a > a.txt"
    result = attempt(hide, verify=["grep -q fixed README.md"])
    assert result.status == "failed" or "fixed" in project.git("show", f"{result.commit}:README.md")


def test_an_agent_that_changes_nothing_is_not_done(attempt):
    assert attempt("echo 'All done!'").failure == "no_change"
    assert attempt("git commit -q --allow-empty -m nothing").failure == "no_change"


def test_files_outside_the_zone_fail_and_are_named(attempt):
    result = attempt("echo a > a.txt; git mv README.md a.md", zone=["a.*"])
    assert (result.failure, result.error) == ("zone", "Files outside the zone were changed: README.md.")


def test_a_submodule_that_git_is_told_to_overlook_still_counts_outside_the_zone(project, attempt):
    project.commit({".gitmodules": '[submodule "library"]\npath = library\nurl = ./library\nignore = all\n'})
    link = 'mkdir library; git update-index --add --cacheinfo "160000,$(git rev-parse HEAD),library"'
    result = attempt(f"{link}; echo a > a.txt; git add a.txt; git commit -qm Link", zone=["a.txt"])
    assert result.error == "Files outside the zone were changed: library."


def test_another_agents_stash_fails_the_zone_check_and_the_prompt_warns(project, attempt):
    attempt("echo b > b.txt; git stash -u -q; echo b > b2.txt", scope="b")
    result = attempt("echo a > a.txt; git stash pop", zone=["a.txt"])
    assert result.failure == "zone"
    assert "b.txt" in result.error
    assert "Never use `git stash`" in (project.scratch / "attempt-2/prompt.md").read_text()


def test_swarm_commits_for_an_agent_that_cannot(project, attempt):
    result = attempt('echo a > a.txt; touch "$(git rev-parse --git-dir)/index.lock"', tasks=["A-1"], title="Do a")
    assert result.status == "done"
    assert project.git("log", "-1", "--format=%s|%(trailers:key=Swarm-Task)", result.commit) == "Do a|Swarm-Task: A-1"


def test_verify_that_is_red_on_the_base_is_told_from_the_works_failure(attempt):
    red = "echo 'FAILED test_old'; exit 1"
    assert attempt("echo a > a.txt", verify=[red], baseline=red).failure == "base_red"
    broken = "test ! -e a.txt"
    assert attempt("echo a > a.txt", verify=[broken], baseline=broken).failure == "verify"


def test_a_verify_command_that_is_not_installed_is_named(attempt):
    line = "true && no-such-tool --check"
    result = attempt("echo a > a.txt", verify=[line], baseline=line)
    assert result.failure == "environment"
    assert "`no-such-tool`" in result.error


def test_parents_that_conflict_are_given_to_the_agent_and_markers_fail(project, attempt):
    one, two = (attempt(f"echo {name} > README.md", scope=name) for name in ("one", "two"))
    parents = [Parent(scope=result.scope, commit=result.commit) for result in (one, two)]
    assert attempt("echo a > a.txt", parents=parents).failure == "conflict"
    assert attempt("printf 'one\\ntwo\\n' > README.md", parents=parents).status == "done"


def test_finished_work_moves_to_a_new_base_without_an_agent(project, attempt):
    first = attempt("echo a > a.txt")
    project.commit({"new.txt": "new"})
    work = Work(start=first.start, commit=first.commit, state="verified")
    moved = attempt("exit 1", work=work, replaces=[first.commit], verify=["test -e new.txt -a -e a.txt"])
    assert (moved.status, moved.usage) == ("done", None)
    assert project.remote_branches()["swarm/r/a"] == moved.commit != first.commit


def test_a_push_never_overwrites_someone_elses_commit(project, attempt):
    base = project.git("rev-parse", "HEAD")
    theirs = project.commit({"theirs.txt": "theirs"})
    project.git("push", "-q", "origin", f"{theirs}:refs/heads/swarm/r/a")
    assert attempt("echo a > a.txt", base=base).failure == "push"
    assert project.remote_branches()["swarm/r/a"] == theirs
