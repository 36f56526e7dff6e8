"""What the user writes reaches the agent, and is never lost on the way."""

import pytest

from support.dashboard import MARKUP, expect, expect_branch, expect_list, write_and_send
from support.runs import run

pytestmark = pytest.mark.browser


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
    expect(page.locator("#about")).to_contain_text("Say it louder")
    prompt = (project.scratch / "prompt").read_text()
    for said in ("Nearly.", "say.py:2", 'return "quiet"', "Say it louder", "say.py:1", "A good name"):
        assert said in prompt
    page.get_by_role("button", name="The whole change").click()
    expect(page.locator(".file-entry")).to_have_count(3)

    # Another commit with the same change, as a clean rebase makes, is no reason to read it again.
    same = project.git("commit-tree", "swarm/r/a-1^{tree}", "-p", "swarm/r/a-1", "-m", "The same")
    project.git("update-ref", "refs/heads/swarm/r/a-1", same)
    expect(page.locator("#heading")).to_contain_text(same[:7])
    expect(page.get_by_role("button", name="Approve")).to_be_enabled()


def test_two_tabs_share_their_comments_and_an_approval_asks_about_them(project, server, page):
    script = """prompt=$(cat); case $prompt in
    *"From the"*) echo "$prompt" > "$SCRATCH/prompt"; echo three >> a.txt;;
    *) printf 'one\\ntwo\\n' > a.txt;;
    esac"""
    run(project, ["A-1"], script)
    page.goto(server.printed)
    other = page.context.new_page()
    other.goto(server.printed)
    expect_branch(other, "a-1")
    page.get_by_role("button", name="Comment on line 1 of a.txt").click()
    page.keyboard.type("From the first tab")
    expect(other.get_by_label("Your comment on line 1")).to_have_value("From the first tab")
    other.get_by_role("button", name="Comment on line 2 of a.txt").click()
    other.keyboard.type("From the second tab")
    expect(page.locator("#line-comments li")).to_have_count(2)

    page.get_by_role("button", name="Approve").click()
    expect(page.get_by_role("dialog")).to_contain_text("From the second tab")
    page.keyboard.press("Enter")
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect_list(page, "a-1 unverified")

    page.get_by_label("Your comment on line 1").press("Control+Enter")
    expect(page.locator("#changes")).to_contain_text("three")
    prompt = (project.scratch / "prompt").read_text()
    assert "From the first tab" in prompt
    assert "From the second tab" in prompt
    expect(other.locator(".line-comment")).to_have_count(0)
