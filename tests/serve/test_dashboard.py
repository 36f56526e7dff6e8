import re
import shutil

import pytest

from support.runs import HOLD, WRITE, release, run, start, wait_until_held
from support.server import Server

pytestmark = pytest.mark.browser
sync_api = pytest.importorskip("playwright.sync_api")
expect = sync_api.expect
expect.set_options(timeout=60_000)
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def page(project):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    assert chromium, "install Chromium"
    server, errors = Server(project, "--no-runner"), []
    with sync_api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        page = browser.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: request.url.startswith(server.url) or errors.append(request.url))
        page.goto(server.printed)
        yield page
        browser.close()
    assert not errors


def test_a_run_is_followed_cancelled_and_resumed(project, page):
    expect(page.get_by_text("No runs yet")).to_be_visible()
    script = f'{WRITE} echo "{MARKUP}"; {HOLD} echo "Let go"'
    start(project, ["A-1", "B-1; Depends on: A-1"], script)
    expect(page.locator("#graph .running")).to_contain_text("a-1")
    expect(page.locator("#graph .edge")).to_have_count(1)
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
    assert page.locator("img").count() == 0


def test_branches_are_judged_by_keyboard_and_integrated(project, page):
    run(
        project,
        ["A-1", "B-1", "C-1"],
        f'{WRITE} echo "{MARKUP}" | tee $SWARM_SCOPE.html; grep -q louder && echo LOUD > loud; true',
    )
    expect(page.locator("#status")).to_have_text("done")
    page.keyboard.press("2")
    expect(page.locator(".diff")).to_contain_text(f"+{MARKUP}")
    for scope, button, verdict in (("a-1", "Approve", "approved"), ("b-1", "Reject", "rejected")):
        expect(page.locator(".pills")).to_contain_text(f"swarm/r/{scope}")
        page.get_by_role("button", name=button).press("Enter")
        expect(page.locator(".pills")).to_contain_text(verdict)
        page.keyboard.press("j")
    expect(page.locator(".pills")).to_contain_text("swarm/r/c-1")
    page.get_by_label("Comment").fill("louder")
    page.get_by_role("button", name="Revise").press("Enter")
    expect(page.locator(".diff")).to_contain_text("+LOUD")
    page.get_by_role("button", name="Integrate").press("Enter")
    expect(page.locator("#notices")).to_contain_text("Merged 2 into swarm/r-merged")
    assert project.git("show", "swarm/r-merged:loud") == "LOUD"
    assert page.locator("img").count() == 0


def test_a_thousand_scopes_are_drawn_in_light_and_dark(project, page):
    start(project, [f"T-{n}" + f"; Depends on: T-{n // 2}" * (n > 1) for n in range(1, 1001)], WRITE + HOLD)
    expect(page.locator("#graph .node")).to_have_count(1000)
    release(project, "t-1")
    expect(page.locator("#graph .running")).to_have_count(2)
    expect(page.locator("#graph .done")).to_have_count(1)
    for scheme, ground in (("light", r"rgb\(2\d\d,"), ("dark", r"rgb\(\d\d,")):
        page.emulate_media(color_scheme=scheme)
        expect(page.locator("body")).to_have_css("background-color", re.compile(ground))
