"""The dashboard in a real browser, against a real server and real runs."""

import os
import re
import shutil
from contextlib import closing

import pytest

from support.forges.gitlab import GitLab
from support.project import files_at, wait_for
from support.runs import HOLD, WRITE, outcome, release, run, run_weakly_tested_change, start, wait_until_held
from support.server import Server

pytestmark = pytest.mark.browser
sync_api = pytest.importorskip("playwright.sync_api")
expect = sync_api.expect
expect.set_options(timeout=60_000)

MARKUP = "<img src=x onerror=alert(1)>"
PHONE = {"width": 375, "height": 700}


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert chromium, "install Chromium"
    with sync_api.sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        yield launched
        launched.close()


@pytest.fixture
def server(project):
    return Server(project, "--no-runner")


@pytest.fixture
def page(browser, server):
    """It fails the test on an error in a script, on a request to anywhere else, and if text has become markup."""
    problems = []

    def check_address(request):
        if f":{server.port}/" not in request.url:
            problems.append(request.url)

    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        page = context.new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: problems.append(error))
        page.on("request", check_address)
        yield page
        assert page.locator("img").count() == 0
    assert not problems


def expect_list(page, *entries):
    """Each entry is a scope's id and its label."""
    patterns = [re.compile("^" + entry.replace(" ", "", 1)) for entry in entries]
    expect(page.locator(".need")).to_have_text(patterns)


def expect_branch(page, scope):
    expect(page.locator("#heading")).to_contain_text(f"swarm/r/{scope}")


def select(page, scope):
    page.locator(".need", has_text=scope).click()
    expect(page.locator("#heading")).to_contain_text(scope)


def write_and_send(page, text):
    page.keyboard.press("c")
    page.keyboard.type(text)
    page.keyboard.press("Control+Enter")


def test_a_run_is_followed_cancelled_and_resumed(project, server, page):
    # To a browser, localhost is another site than 127.0.0.1.
    elsewhere = f"http://localhost:{server.port}/chat"
    page.route(
        elsewhere, lambda route: route.fulfill(content_type="text/html", body=f"<a href={server.printed}>Go</a>")
    )
    page.goto(elsewhere)
    page.get_by_role("link").click()
    expect(page.get_by_text("No runs yet")).to_be_visible()
    assert "token" not in page.url

    start(project, ["A-1", "B-1; Depends on: A-1"], f'{WRITE} echo "{MARKUP}"; {HOLD} echo "Let go"')
    expect(page.locator("#graph .running")).to_contain_text("a-1")
    expect(page.locator("#timeline")).to_contain_text(re.compile(r"agent-\d"))
    expect(page.locator("#actors")).to_contain_text(MARKUP)
    wait_until_held(project, "a-1")
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#status")).to_have_text("cancelled")
    page.get_by_role("button", name="Resume").click()
    page.locator("#graph .running").click()
    expect(page.locator("#log")).to_contain_text(MARKUP)
    release(project)
    expect(page.locator("#log")).to_contain_text("Let go")
    expect(page.locator("#status")).to_have_text("done")
    page.keyboard.press("4")
    expect(page.locator("#posts")).to_contain_text("claims b-1")


def test_it_opens_on_what_needs_the_user_and_each_is_dealt_with_there(project, server, page):
    script = f"""prompt=$(cat); case $SWARM_SCOPE in
    a-1) echo fine > a.txt;;
    b-1) [ $SWARM_ATTEMPT = 2 ] && echo again > b.txt;;
    c-1) case $prompt in *"Nineteen percent"*) echo 19 > rate;; *) swarm-runner blocked "Which rate? {MARKUP}";; esac;;
    d-1) swarm-runner ask "Which colour?" > colour;;
    esac"""
    start(project, ["A-1", "B-1", "C-1", "D-1"], script, "--retry", 1)
    page.goto(server.printed)
    page.get_by_role("link", name="Review").click()
    expect_list(page, "d-1 asks", "c-1 blocked", "b-1 failed", "a-1 unverified")

    page.goto(server.printed)
    expect(page.locator("#branch")).to_contain_text("Which colour?")
    write_and_send(page, "Green")
    expect(page.locator("#branch")).to_contain_text(f"Which rate? {MARKUP}")
    write_and_send(page, "Nineteen percent")
    page.get_by_role("button", name="Retry").press("Enter")

    expect_list(page, "a-1 unverified", "b-1 unverified", "c-1 unverified", "d-1 unverified")
    assert project.git("show", "swarm/r/d-1:colour") == "Green"
    assert project.git("show", "swarm/r/c-1:rate") == "19"


def test_the_word_that_a_task_was_done_already_is_taken_or_not(project, server, page):
    script = f"grep -q 'The flag is missing' || {{ echo 'SWARM ALREADY DONE: in `cli.py`'; exit; }}; {WRITE}"
    run(project, ["A-1", "B-1"], script)
    page.goto(server.printed)
    expect_list(page, "a-1 already done", "b-1 already done")
    expect(page.locator("#branch .notice code")).to_have_text("cli.py")
    page.keyboard.press("a")
    expect(page.locator("#heading")).to_contain_text("b-1")
    page.get_by_role("button", name="Send back").click()
    expect(page.get_by_role("alert")).to_contain_text("say what the agent should change")
    write_and_send(page, "The flag is missing")
    expect_list(page, "b-1 unverified", "a-1 approved")
    expect(page.locator("#changes")).to_contain_text("b-1.txt")

    # Agreeing that nothing had to change is no approval of a branch that has come since.
    server.call("POST", "/api/runs/r/scopes/b-1/approve", {"commit": project.git("rev-parse", "main")}, 409)


def test_an_approved_branch_is_repaired_only_on_request_and_the_repair_is_shown(project, server, page):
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

    page.get_by_label("Let an agent repair").check()
    page.get_by_role("button", name="Land them").click()
    expect(page.locator("#landed")).to_contain_text("An agent repaired a-1")
    expect(page.get_by_role("button", name="Land them")).to_be_hidden()
    page.keyboard.press("Escape")
    page.get_by_role("button", name="The repair").click()
    expect(page.locator("td.d2h-ins .d2h-code-line-ctn")).to_have_text(["glue"])
    expect(page.locator("#about")).to_contain_text("was repaired in the merge queue")


def test_a_critical_failure_is_decided_at_a_phones_width(project, server, page):
    tasks = ["A-1; Critical: yes; Priority: high; Retry: 1", "B-1"]
    script = f"[ $SWARM_SCOPE = b-1 ] && echo {'wide' * 100} > {'long' * 30}.txt"
    running = start(project, tasks, script, "--agents", 1, env={"SWARM_ON_CRITICAL_FAILURE": "wait"})
    page.set_viewport_size(PHONE)
    page.goto(server.printed)
    page.get_by_role("link", name="Review").click()
    page.get_by_role("button", name="Go on without it").click()
    outcome(running, 1)

    expect_list(page, "a-1 failed", "b-1 unverified")
    select(page, "b-1")
    expect(page.locator("#changes")).to_contain_text("widewide")
    expect(page.get_by_role("button", name="Approve")).to_be_in_viewport()
    for scheme, ground in (("light", r"rgb\(2\d\d,"), ("dark", r"rgb\(\d\d,")):
        page.emulate_media(color_scheme=scheme)
        expect(page.locator("body")).to_have_css("background-color", re.compile(ground))
    assert page.evaluate("() => document.documentElement.scrollWidth") <= PHONE["width"]


def test_comments_on_lines_become_one_revision_and_the_page_shows_what_it_changed(project, server, page):
    script = f"""prompt=$(cat); case $prompt in
    *louder*) echo "$prompt" > "$SCRATCH/prompt"; sed -i.old s/quiet/LOUD/ say.py; rm say.py.old;;
    *) printf 'def say():\\n    return "quiet"\\n' > say.py; seq 500 > package-lock.json; echo '{MARKUP}' > '{MARKUP}';;
    esac"""
    run(project, ["A-1; Keep it short."], script)
    page.goto(server.printed)
    expect(page.locator(".file-entry code")).to_have_text([MARKUP, "say.py", "package-lock.json"])
    expect(page.locator("#about")).to_contain_text("Keep it short.")
    expect(page.locator(".hljs-keyword").first).to_have_text("def")

    lock = page.locator(".file", has_text="package-lock.json")
    expect(lock.locator("tr")).to_have_count(0)
    lock.locator("summary").press("Enter")
    expect(lock).to_contain_text("499")

    page.get_by_role("button", name="Comment on line 1 of say.py").press("ArrowDown")
    page.keyboard.press("Enter")
    page.keyboard.type("Say it louder")
    page.keyboard.press("Escape")
    page.keyboard.press("s")
    expect(page.locator(".d2h-files-diff")).to_have_count(2)
    page.get_by_role("button", name="Comment on line 1 of say.py").click()
    page.keyboard.type("A good name")
    page.reload()
    expect(page.get_by_label("Your comment on line 2")).to_have_value("Say it louder")
    write_and_send(page, "Nearly.")

    expect(page.get_by_role("button", name="Since you last looked")).to_have_attribute("aria-pressed", "true")
    expect(page.locator(".file-entry code")).to_have_text(["say.py"])
    expect(page.locator("td.d2h-del .d2h-code-line-ctn")).to_have_text(['return "quiet"'])
    prompt = (project.scratch / "prompt").read_text()
    for said in ("Nearly.", "say.py:2", 'return "quiet"', "Say it louder", "say.py:1", "A good name"):
        assert said in prompt
    page.get_by_role("button", name="The whole change").click()
    expect(page.locator(".file-entry")).to_have_count(3)

    # Another commit with the same change, as a clean rebase makes, is no reason to read it again.
    same = project.git("commit-tree", "swarm/r/a-1^{tree}", "-p", "swarm/r/a-1", "-m", "The same")
    project.git("update-ref", "refs/heads/swarm/r/a-1", same)
    page.evaluate("() => dispatchEvent(new Event('focus'))")
    expect(page.locator("#heading")).to_contain_text(same[:7])
    expect(page.get_by_role("button", name="Approve")).to_be_enabled()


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
    expect(page.locator("#landed")).to_contain_text("Merged 1 into main")
    assert [path.read_text() for path in project.root.glob("*.txt")] == ["second\n"]
    page.keyboard.press("Escape")
    expect(page.locator("#warning-count")).to_have_text("2 warnings")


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


def test_the_line_shows_its_queue_and_its_mends(project, server, page):
    script = f"""if grep -q '<<<<' notes 2> /dev/null; then
        until [ -e "$SCRATCH/mend" ]; do sleep 0.05; done; printf 'a-1\\nb-1\\n' > notes
    else
        echo $SWARM_SCOPE > notes; {HOLD}
    fi"""
    project.commit({"notes": "none\n"})
    project.git("push", "-q")
    verify = 'grep -q none notes || until [ -e "$SCRATCH/verify" ]; do sleep 0.05; done'
    start(project, ["A-1; Files: notes", "B-1; Files: notes"], script, "--integrate", "--verify", verify)
    wait_until_held(project, "a-1", "b-1")
    page.goto(server.printed)
    expect(page.locator("#graph .running")).to_have_count(2)
    expect(page.locator("#graph .edge")).to_have_count(0)  # their zones overlap, and neither waits

    release(project, "a-1")
    expect(page.locator("[data-lane=Queue] .chip")).to_have_text(["a-1verifying"])
    (project.scratch / "verify").touch()
    expect(page.locator("[data-lane=Landed] .chip")).to_have_text(["a-1"])
    release(project, "b-1")
    expect(page.locator("[data-lane=Mending] .chip")).to_contain_text(["b-1"])
    (project.scratch / "mend").touch()
    expect(page.locator("[data-lane=Landed] .chip")).to_have_text(["a-1", "b-11 mend"])


def test_an_actor_that_gathers_evidence_is_shown_at_work(project, server, page):
    project.commit({"oven.sh": "true\n"})
    verify = f"if grep -q spoilt oven.sh; then {HOLD} fi; sh oven.sh"
    start(project, ["A-1"], "echo true >> oven.sh", "--evidence", "report", "--verify", verify)
    page.goto(server.printed)
    page.get_by_role("link", name="Overview").click()
    expect(page.locator("#actors")).to_contain_text("Trying whether a test checks it")
    release(project)
    expect(page.locator("#status")).to_have_text("done")
    expect(page.locator("#actors")).to_be_empty()


def test_a_note_leads_the_branch_and_an_untested_line_is_marked_in_place(project, server, page):
    run_weakly_tested_change(project)
    page.goto(server.printed)
    expect(page.locator("#about > *").first).to_have_text("Its agent notes: <b>Is 50 right?</b>")
    expect(page.locator("tr:has-text('return amount >= 50') + .untested")).to_contain_text("No test fails if")


def test_rejections_take_work_off_the_line_and_the_user_need_not_wait_for_verify(project, server, page):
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

    (project.scratch / "slow").unlink()
    expect(page.locator("#rebuilding")).to_be_hidden()
    expect(page.locator("#problem")).to_be_hidden()
    assert sorted(files_at(project.remote, "swarm/r-merged")) == ["README.md", "c-1.txt"]
    page.keyboard.press("x")
    expect_list(page, "a-1 rejected", "b-1 rejected", "c-1 rejected")
    page.keyboard.press("1")
    expect(page.locator("[data-lane=Landed]")).to_contain_text("none")
    assert sorted(files_at(project.remote, "swarm/r-merged")) == ["README.md"]


def test_a_rebuild_of_the_line_gives_way_to_a_revision(project, server, page):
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
    expect(page.locator("#notices")).to_contain_text("Merged 1 into swarm/r-merged")
    assert files_at(project.remote, "swarm/r-merged") == {"README.md": "# Project\n", "b-1.txt": "LOUD\n"}


CROSSINGS = """() => {
  const boxes = [...document.querySelectorAll("#graph .node rect")].map((rect) => rect.getBoundingClientRect());
  const isOnANode = ({ x, y }) =>
    boxes.some((box) => x > box.left + 2 && x < box.right - 2 && y > box.top && y < box.bottom);
  const pointOf = (edge, share) =>
    edge.getPointAtLength(edge.getTotalLength() * share).matrixTransform(edge.getScreenCTM());
  const crosses = (edge) => Array.from({ length: 20 }, (_, step) => pointOf(edge, step / 20)).some(isOnANode);
  return [...document.querySelectorAll("#graph .edge")].filter(crosses).length;
}"""


def test_two_hundred_scopes_keep_their_names_and_no_edge_crosses_one(project, server, page):
    tasks = ["T-1", "T-2; Depends on: T-1", "T-3; Depends on: T-1"]
    tasks += [f"T-{n}; Depends on: T-{n // 2}, T-1" for n in range(4, 200)]  # the wait for T-1 is implied
    tasks.append("T-200; Depends on: T-2, T-199")  # which spans several columns
    start(project, tasks, WRITE + HOLD)
    page.goto(server.printed)
    expect(page.locator("#graph .node .id")).to_have_count(200)
    expect(page.locator("#graph .edge")).to_have_count(200)
    assert page.evaluate(CROSSINGS) == 0

    page.locator('#graph [href$="/t-50"]').hover()
    traced = page.locator("#graph .node[data-traced] .id")
    expect(traced).to_have_count(8)
    assert set(traced.all_text_contents()) == {f"t-{n}" for n in (1, 3, 6, 12, 25, 50, 100, 101)}
    expect(page.locator('#graph [href$="/t-51"]')).to_have_css("opacity", "0.2")


def test_a_thousand_scopes_are_listed_without_their_edges(project, server, page):
    tasks = ["T-1", *(f"T-{n}; Depends on: T-{n // 2}" for n in range(2, 1001))]
    start(project, tasks, WRITE + HOLD)
    page.goto(server.printed)
    expect(page.locator("#graph .node")).to_have_count(1000)
    expect(page.locator("#graph")).to_contain_text("too many waits to draw")
    release(project, "t-1")
    expect(page.locator("#graph .running")).to_have_count(2)
    expect(page.locator("#graph .done")).to_have_count(1)


def test_a_recipes_run_shows_its_steps_and_their_logs(project, server, page):
    project.swarm("spawn", '["echo from the first step"]')
    page.goto(server.printed)
    page.locator("#graph .done").first.click()
    expect(page.locator("#log")).to_contain_text("from the first step")
    expect(page.get_by_role("link", name="Review")).to_have_count(0)
