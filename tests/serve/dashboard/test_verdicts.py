"""Reading a branch, and judging it."""

import pytest

from support.dashboard import expect, expect_branch, expect_list, select, write_and_send
from support.project import files_at, wait_for
from support.runs import HOLD, WRITE, outcome, release, run, run_weakly_tested_change, start

pytestmark = pytest.mark.browser


def test_the_word_that_a_task_was_done_already_is_taken_or_not(project, server, page):
    script = f"grep -q 'The flag is missing' || {{ echo 'SWARM ALREADY DONE: in `cli.py`'; exit; }}; {WRITE}"
    run(project, ["A-1", "B-1"], script)
    page.goto(server.printed)
    expect_list(page, "a-1 already done", "b-1 already done")
    expect(page.locator("#branch .notice code")).to_have_text("cli.py")
    page.keyboard.press("a")
    expect(page.locator("#heading")).to_contain_text("b-1")
    page.get_by_role("button", name="Revise").click()
    expect(page.get_by_role("alert")).to_contain_text("say what the agent should change")
    write_and_send(page, "The flag is missing")
    expect_list(page, "b-1 unverified", "a-1 approved")
    expect(page.locator("#changes")).to_contain_text("b-1.txt")

    # Agreeing that nothing had to change is no approval of a branch that has come since.
    server.call("POST", "/api/runs/r/scopes/b-1/approve", {"commit": project.git("rev-parse", "main")}, 409)


def test_a_verdict_goes_to_what_was_seen_and_only_the_approved_land(project, server, page):
    script = f"""if grep -q again; then echo second > b-1.txt; exit; fi
    {WRITE} if [ $SWARM_SCOPE = a-1 ]; then {HOLD} fi"""
    running = start(project, ["A-1", "B-1", "C-1"], script)
    page.goto(server.printed)
    page.get_by_role("link", name="Review").click()
    expect_list(page, "b-1 unverified", "c-1 unverified")
    select(page, "b-1")

    # A branch that finishes goes ahead of the one on show, and takes neither the selection nor what is being typed.
    page.keyboard.press("c")
    page.keyboard.type("Half a ")
    release(project)
    expect_list(page, "a-1 unverified", "b-1 unverified", "c-1 unverified")
    page.keyboard.type("thought")
    expect_branch(page, "b-1")
    expect(page.get_by_label("Comment", exact=True)).to_have_value("Half a thought")
    page.keyboard.press("Escape")
    outcome(running)

    project.swarm("revise", "b-1", "again")
    expect(page.locator("#moved")).to_contain_text("has changed since you opened it")
    expect(page.get_by_role("button", name="Approve")).to_be_disabled()
    expect(page.locator("#changes")).not_to_contain_text("second")
    page.get_by_role("button", name="Show how it stands").press("Enter")
    expect(page.locator("#changes")).to_contain_text("second")
    page.keyboard.press("a")
    page.get_by_role("button", name="Approve with this note").press("Enter")

    # If the page has not heard of a change, it is the server that refuses.
    expect_branch(page, "c-1")
    by_hand = project.git("commit-tree", "swarm/r/a-1^{tree}", "-p", "swarm/r/c-1", "-m", "By hand")
    page.route("**/scopes/c-1?", lambda route: route.abort())
    project.git("update-ref", "refs/heads/swarm/r/c-1", by_hand)
    page.keyboard.press("a")
    expect(page.get_by_role("alert")).to_contain_text("has changed since you saw it")
    page.unroute("**/scopes/c-1?")
    page.reload()
    expect(page.locator("#heading")).to_contain_text(by_hand[:7])
    page.keyboard.press("x")
    expect_list(page, "a-1 unverified", "b-1 approved", "c-1 rejected")

    before = project.git("rev-parse", "main")
    page.get_by_role("button", name="Land…").press("Enter")
    expect(page.locator("#chosen")).to_contain_text("1 of 3 branches: b-1")
    assert project.git("rev-parse", "main") == before
    page.get_by_role("button", name="Land them").press("Enter")
    expect(page.locator("#landed")).to_contain_text("Merged 1 branch into main")
    assert [path.read_text() for path in project.root.glob("*.txt")] == ["second\n"]
    page.keyboard.press("Escape")
    expect(page.locator("#warning-count")).to_have_text("2 warnings")


def test_a_note_leads_the_branch_and_an_untested_line_is_marked_in_place(project, server, page):
    run_weakly_tested_change(project)
    page.goto(server.printed)
    expect(page.locator("#about > *").first).to_have_text("Its agent notes: <b>Is 50 right?</b>")
    expect(page.locator("tr:has-text('return amount >= 50') + .untested")).to_contain_text("No test fails if")


def test_rejections_take_work_off_the_merged_branch_and_the_user_need_not_wait_for_verify(project, server, page):
    verify = 'while [ -e "$SCRATCH/slow" ]; do touch "$SCRATCH/verifying"; sleep 0.05; done'
    run(project, ["A-1", "B-1", "C-1"], WRITE, "--integrate", "--agents", 1, "--verify", verify)
    (project.scratch / "slow").touch()
    page.goto(server.printed)
    expect_branch(page, "a-1")
    page.get_by_label("Comment", exact=True).fill("Not like this")
    page.keyboard.press("Escape")
    page.keyboard.press("x")
    expect_branch(page, "b-1")
    wait_for((project.scratch / "verifying").exists)
    page.keyboard.press("x")
    expect_branch(page, "c-1")
    expect(page.locator("#rebuilding")).to_be_visible()
    expect(page.locator("#headline")).to_have_text("A merge is under way.")
    assert "A merge is under way." in project.swarm("status").stdout

    (project.scratch / "slow").unlink()
    expect(page.locator("#rebuilding")).to_be_hidden()
    expect(page.locator("#problem")).to_be_hidden()
    assert sorted(files_at(project.remote, "swarm/r-merged")) == ["README.md", "c-1.txt"]
    page.keyboard.press("x")
    expect_list(page, "a-1 rejected", "b-1 rejected", "c-1 rejected")
    page.keyboard.press("1")
    expect(page.locator("[data-lane=merged]")).to_contain_text("none")
    expect(page.locator("[data-fact=Done] dd")).to_have_text("0 of 3")
    expect(page.locator("#legend")).to_have_text("3 rejected")
    expect(page.locator("#runs")).to_contain_text("0/3")
    assert sorted(files_at(project.remote, "swarm/r-merged")) == ["README.md"]


def test_a_rebuild_of_the_merged_branch_gives_way_to_a_revision(project, server, page):
    verify = 'if rm "$SCRATCH/stall" 2> /dev/null; then touch "$SCRATCH/stalled"; sleep 300; fi'
    script = f"if grep -q louder; then echo LOUD > b-1.txt; else {WRITE} fi"
    run(project, ["A-1", "B-1"], script, "--integrate", "--agents", 1, "--verify", verify)
    (project.scratch / "stall").touch()
    page.goto(server.printed)
    expect_branch(page, "a-1")
    page.keyboard.press("x")
    expect_branch(page, "b-1")
    wait_for((project.scratch / "stalled").exists)
    write_and_send(page, "Say it louder")
    expect(page.locator("#changes")).to_contain_text("LOUD")
    expect(page.locator("#rebuilding")).to_be_hidden()
    expect(page.locator("#problem")).to_be_hidden()
    expect(page.locator("#headline")).to_contain_text("Merged 1 branch into swarm/r-merged")
    assert files_at(project.remote, "swarm/r-merged") == {"README.md": "# Project\n", "b-1.txt": "LOUD\n"}


def test_evidence_that_arrives_in_a_live_run_is_shown(project, server, page):
    old = {"shop.py": "def is_free(amount):\n    return amount > 99\n", "test_shop.py": "import shop\n"}
    project.commit(old)
    script = "sed -i.old 's/> 99/>= 50/' shop.py; rm shop.py.old; echo 'shop.is_free(1)' >> test_shop.py"
    verify = f'if [ -e "$SCRATCH/verified" ]; then {HOLD} fi; touch "$SCRATCH/verified"; python -SB test_shop.py'
    start(project, ["A-1"], script, "--evidence", "report", "--verify", verify)
    page.goto(server.printed)
    page.get_by_role("link", name="Review").click()
    expect_list(page, "a-1 verified")
    expect(page.locator("#about")).to_contain_text("still to come")
    page.get_by_role("button", name="Comment on line 1 of shop.py").click()
    page.keyboard.type("Half a ")

    release(project)
    expect_list(page, "a-1 untested")
    expect(page.locator("#about")).to_contain_text("shop.py:2")
    expect(page.locator(".untested")).to_contain_text("No test fails if")
    page.keyboard.type("thought")
    expect(page.get_by_label("Your comment on line 1")).to_have_value("Half a thought")
