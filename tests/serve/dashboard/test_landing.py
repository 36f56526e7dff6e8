"""The Land dialog."""

import os
import re
from contextlib import closing

import pytest

from support.dashboard import expect, expect_branch, expect_list, select
from support.forges.gitlab import GitLab
from support.runs import HOLD, WRITE, outcome, release, run, start

pytestmark = pytest.mark.browser


def test_an_approved_branch_is_retried_only_on_request_and_the_retry_is_shown(project, server, page):
    script = f"""if grep -qs '<<<<' a-1.txt; then printf 'mine\\na-1\\nglue\\n' > a-1.txt; else {WRITE} fi"""
    run(project, ["A-1", "B-1", "C-1", "D-1; Depends on: B-1"], script)
    project.swarm("approve", "a-1", "d-1")
    before = project.commit({"a-1.txt": "mine\n"})
    page.goto(server.printed)
    select(page, "a-1")
    page.get_by_role("button", name="Land…").click()
    expect(page.locator("#chosen")).to_contain_text("d-1 needs b-1")
    page.get_by_role("button", name="Land them").click()
    expect(page.locator("#landed")).to_contain_text("b-1, c-1 were left out, each for this reason: It has not")
    assert project.git("rev-parse", "main") == before

    page.get_by_label("Let an agent retry").check()
    page.get_by_role("button", name="Land them").click()
    expect(page.locator("#landed")).to_contain_text("An agent changed a-1 in a retry")
    expect(page.get_by_role("button", name="Land them")).to_be_disabled()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="The retry").click()
    expect(page.locator("td.d2h-ins .d2h-code-line-ctn")).to_have_text(["glue"])
    expect(page.locator("#about")).to_contain_text("in the merge queue: a-1.txt")


def test_approved_branches_become_pull_requests(project, page, server, tmp_path):
    with closing(GitLab(tmp_path / "gitlab")) as site:
        site.host(project)
        os.environ.update(site.variables("owner"))
        server.crash_and_restart()  # with the forge's token
        run(project, ["A-1", "B-1"], WRITE)
        page.goto(server.printed)
        expect_branch(page, "a-1")
        page.get_by_role("button", name="Approve").dblclick(delay=100)
        expect_list(page, "b-1 unverified", "a-1 approved")

        page.get_by_role("button", name="Land…").click()
        page.get_by_label("As pull requests").check()
        page.get_by_role("button", name="Land them").click()
        expect(page.locator("#landed a")).to_have_count(1)
        assert list(site.requests()) == ["swarm/r/a-1"]

        page.get_by_label("Approved branches only").uncheck()
        page.keyboard.press("Enter")
        expect(page.locator("#landed")).to_contain_text("b-1 created")
        expect(page.locator("#landed a")).to_have_count(2)
        assert list(site.requests()) == ["swarm/r/a-1", "swarm/r/b-1"]
        opened = page.locator("#landed a").last.inner_text()
        page.keyboard.press("Escape")
        expect_branch(page, "b-1")
        expect(page.get_by_role("link", name="Pull request")).to_have_attribute("href", opened)


def test_a_branch_that_joins_an_open_dialog_has_to_be_seen_and_what_main_holds_is_marked(project, server, page):
    script = f"""if [ $SWARM_SCOPE = b-1 ]; then {HOLD} echo '[pytest]' > pytest.ini; else {WRITE} fi"""
    running = start(project, ["A-1", "B-1"], script)
    page.goto(server.printed)
    page.get_by_role("button", name="Land…").click()
    expect(page.locator("#chosen")).to_contain_text("1 of 1 branch: a-1")
    confirm = page.get_by_role("button", name="Land them")
    place = confirm.bounding_box()
    release(project)
    expect(page.locator("#unseen")).to_contain_text("b-1 flagged It edits CI or verify settings")
    expect(confirm).to_be_disabled()
    assert confirm.bounding_box() == place
    outcome(running)

    # The user merges one by hand, and then the other from the keyboard.
    project.git("merge", "-q", "swarm/r/a-1")
    expect(page.locator("#chosen")).to_contain_text("main holds a-1 already")
    page.get_by_role("button", name="I have seen that").click()
    page.get_by_label("Into main").press("Enter")
    expect(page.locator("#landed .done")).to_contain_text("Merged 1 branch into main")
    page.keyboard.press("Enter")
    page.keyboard.press("2")
    expect(page.locator("#branches h2")).to_have_text(["In main"])
    expect(page.locator("#heading")).to_contain_text("in main")

    server.call("POST", "/api/runs/r/integrate", {"into": "main"})
    expect(page.locator("#headline")).to_contain_text("main did not move")
    expect(page.locator("#news")).not_to_have_class(re.compile("done"))
