"""Which readings are guesses. Each guess names the words by which its doubt says why."""

import pytest

from support.dialects import read
from swarm.backlog.reading import read_backlog
from swarm.backlog.writeback import TaskResult, write_back

TWO = "- [ ] Book\n- [ ] Bill\n"
NAMED = "- [ ] K-1: Book\n- [ ] K-2: Bill\n\n"
ROWS = "| ID | Task | Status |\n|-|-|-|\n" + "".join(f"| K-{number} | Book | todo |\n" for number in range(4))
TRUSTED = {
    "boxes with steps": "# To do\n\nRun the tests first.\n\n- [ ] Book\n  - [ ] A shelf\n- [x] Weigh\n",
    "bullets under topics": "# To do\n## Bugs\n- Mend the timer\n## Features\n- Book a shelf\n## Done\n- Weigh\n",
    "a title of level 2": "## Kiln\n### Bugs\n- Mend the timer\n### Features\n- Book a shelf\n",
    "labels": "".join(f"Room {name}:\n{TWO}\n" for name in "ABCDEFGH"),
    "one in bold": "- **Mend** the timer\n- Book a shelf\n- Weigh the clay\n",
    "a picture for each": "- 🎨 Mix a glaze\n- 📅 Book a shelf\n",
    "a known status in a heading": f"## Kiln (in progress)\n{TWO}",
    "non-goals and notes": f"{TWO}## Non-goals\n- A shop\n## Notes\n- Prices are in cents\n",
    "ticks only for what is done": "## Done\n- [x] Weigh\n## To do\n- Book\n- Bill\n",
    "lines": "Book a shelf\nWeigh the clay\nSell glaze\nMend the timer\n",
    "small phases": "## Phase 1\n- [ ] Book\n## Phase 2\n- [ ] Bill\n",
    "ids under steps": "## Step 1\nWhy.\n- [ ] K-1: Book\n## Step 2\n- [ ] K-2: Bill\n",
    "ids with rules": f"# Kiln\n- Use cents\n\n## Work\n{NAMED}## Definition of done\n- [ ] It is tested\n",
    "ids with an order": f"{NAMED}K-2 → K-1\n",
    "ids, and finished ones as bullets": f"{NAMED}  - Depends on: K-0\n## Done\n- K-0: Weigh\n",
    "ids under priorities": "## P1: Kiln\n- [ ] K-1: Book\n## P2 - Shop\n- [ ] K-2: Bill\n",
    "a project's name as the title": f"# TODO - Kiln Club\n- [x] Weigh\n{TWO}",
    "a long title, and ticks here and there": f"# What the kiln needs\n{TWO}- [x] Weigh\n",
    "status words in passing": "- Hide completed bookings\n- Show prices (fixed width fonts too)\n",
    "one long heading among topics": f"## Bugs\n{TWO}## Docs\n{TWO}## Speed and use of memory\n{TWO}",
    "priorities under a status": f"# Kiln\n## Planned features\n### High priority\n{TWO}## Debt\n{TWO}",
    "an introduction, and one heading": "Small things.\n\n* Book\n\n## Later\n* Bill\n",
    "an empty section": f"## Now\nNothing yet.\n## Next\n{TWO}",
    "a deleted dependency": f"{NAMED}  - Depends on: K-0\n",
    "a title with no marks": f"TODO list (in rough order)\n\n{TWO}",
    "a wait that is part of the work": "- Book a shelf\n- Send a mail once the firing is done\n",
    "empty boxes and rules": f"{TWO}- [ ]\n\n---\n{TWO}",
    "boxes with no bullets": "[  ] Book a shelf\n\n[ ✔ ] Weigh the clay\n",
    "no tasks yet": "# To do\n\nAdd tasks below.\n",
}
GUESSES = {
    "text and no list": ("> Let the members book a shelf in the kiln\n" * 6, "has no tasks"),
    "a task before the list": (f"TODO: mend the timer\n\n{TWO}", "line 1 is in no task"),
    "lines under captions": ("Version one\n-> Book a shelf\n\nnice to have\n-> Weigh the clay\n", "in the same way"),
    "lines under lines": ("Kiln\n  Book a shelf\n  Mend the timer\nShop\n", "in the same way"),
    "steps under their change's title": (f"# TODO: Fix the booking form\n- [x] Find it\n{TWO}", "by its title"),
    "steps with ids under an entry": (f"## P0-2: Split the factory\n{NAMED}", "steps of one change"),
    "steps with signs": ("## Steps\n1. ✅ Weigh\n2. ⬜ Book\n3. ⬜ Bill\n", "steps of one change"),
    "a task as a paragraph": (
        f"## Work\n{TWO}## Timer\nIt drifts, so have it read the wall clock.\n",
        "text at line 5",
    ),
    "lines after the list": (TWO + "\nkeep the clay in the store as well\n" * 7, "no task accounts"),
    "a task in two forms": (
        "| ID | Task | Status |\n|-|-|-|\n| K-1 | Book | done |\n\n## K-1 Book\n## K-2 Bill\n",
        "again",
    ),
    "a status after the title": (
        "- **K-1 (kiln)** - Done: see the log\n- **K-2 (shop)** - Todo: bill\n",
        "'Done' may be",
    ),
    "a status before the title": (f"{TWO}- [ ] Deferred: sell clay\n", "'Deferred' may be"),
    "a legend with no heading": (f"- [ ] Not started\n- [x] Done\n\n{TWO}", "'Not started' may be"),
    "a bullet like a field": ("- Book a shelf\n- Tags: allow several\n- Bill\n", "the list on line 2"),
    "numbered steps under a title": ("# Mend the kiln timer\n1. Find it\n2. Test it\n", "by its title"),
    "the steps of a plan": (f"# Release plan\n{TWO}", "by its title"),
    "one long heading": (f"## Let members book a shelf\n{TWO}", "steps of one change"),
    "a goal before the boxes": (
        f"## Goal\nMembers can book a shelf without asking the keyholder.\n## Work\n{TWO}",
        "line 2",
    ),
    "sentences": ("Book a shelf.\nWeigh the clay.\n", "has no tasks"),
    "a tag on some headings": ("## K-1 Book [LIVE]\n## K-2 Bill\n", "may be statuses"),
    "a status in an unknown field": ("## K-1 Book\nResolution: fixed\n## K-2 Bill\n", "'fixed' may be"),
    "rows that are steps": ("| Step | Task | Status |\n|-|-|-|\n| 1 | Find it | todo |\n", "the column 'Step'"),
    "ids before the phases": (f"## Epic 0\n- [ ] K-0: Set up\n## Phase 1\n{NAMED}", "only some of them"),
    "a section that names another": (
        f"## Epic 1\n- [ ] K-0: Set up\n## Epic 2\nNeeds Epic 1.\n{NAMED}",
        "line 4 may give",
    ),
    "a link among bullets": ("- Book a shelf\n- [Glazes](glazes.md)\n", "line 2 is only a link"),
    "short lines before the list": (f"mend the timer\nsell clay\nbuy glaze\n\n{TWO}", "text at line 1"),
    "topics under weeks": (f"# To do\n## Week 1\n### Kiln\n{TWO}", "steps of one change"),
    "a long plan with nothing done": ("".join(f"## Room {name}\n{TWO * 3}" for name in "ABCDE"), "so many"),
    "an unknown word in brackets": ("- Weigh（完）\n- Glaze（完）\n- Book\n", "'完' may be a status"),
    "only finished steps": (f"{TWO}  - [x] A shelf\n", "disagrees with its steps"),
    "a section on order": (f"{NAMED}## Dependencies\nThe till is the base.\n", "may give their order"),
    "an order of other things": (f"{NAMED}## Dependencies\nThe shop requires the till.\n", "'The shop' names no task"),
    "a phase with prose": (f"## Phase 1\nThe store comes first.\n{TWO}", "steps of one change"),
    "a long phase": (f"## Phase 1\n{TWO}- [ ] Check that it compiles\n", "steps of one change"),
    "numbered steps": ("## Steps\n1. [ ] Book\n2. [ ] Bill\n", "steps of one change"),
    "nested headings": ("# Log\n## The timer drifts\n### Symptoms\n- It counts ticks\n- One is lost\n", "steps"),
    "headed entries": (f"## Let members book a shelf\n{TWO}## Send a monthly bill\n{TWO}", "steps"),
    "a checklist beside phases": (f"## Phase 1\n{TWO}## Sign-off\n- [ ] It works\n", "only some of them"),
    "a checklist beside ids": (f"{NAMED}## Sign-off\n- [ ] It works\n", "line 5 has no id"),
    "a heading among tasks": ("## K-1 Book\n## K-2 Bill\n## Weigh\nUse grams.\n## Glaze\nMix.\n", "stands among"),
    "numbered headings": ("## Task 1: Book\nFiles: a.py\n## Task 2: Bill\nFiles: b.py\n", "no ids or fields"),
    "a status under a whole list": ("## Plan\n1. Book\n2. Bill\n\n**Status: Ready**\n", "only one"),
    "an epic in a list": ("- [ ] EPIC-1: Kiln\n  - [ ] K-1: Book\n", "others under it"),
    "a topic as a bullet": ("- Kiln\n  - Book a shelf\n  - Mend the timer\n", "only be the heading"),
    "a heading with a status": (f"## Work\n{TWO}## Later cards (not this year)\n- [ ] Sell\n", "the status of line 5"),
    "a heading of finished work": ("## Shipped to the members\n- Book\n", "the status of line 2"),
    "a word after dashes": ("- Weigh the clay--finished\n- Book\n", "'finished' may be"),
    "a sign": ("- 🟢 Weigh\n- Book\n", "may be statuses"),
    "an odd box": (f"{TWO}- [!] Fire\n\n`[!]` blocked\n", "the box [!]"),
    "a table": (f"{TWO}\n| Rank | What |\n|---|---|\n| First | Bill |\n", "line 4"),
    "a table of risks": ("| ID | Risk | Status |\n|-|-|-|\n| R-1 | Fire | open |\n", "the column 'Risk'"),
    "bullets beside finished boxes": ("- [x] Weigh\n\n## Next\n- Book\n", "line 4 is in no task"),
    "bullets beside ids": (f"## Ideas\n- Sell clay\n## Work\n{NAMED}", "line 2 is in no task"),
    "a design before its checklist": (f"## Design\n{'The kiln is hot. ' * 70}\n## Work\n{TWO}", "text at line 2"),
    "only prose": ("The kiln is hot. " * 70, "has no tasks"),
    "a table with no statuses": (f"{ROWS}\n| ID | Task |\n|-|-|\n| K-9 | Weigh |\n", "line 10 is in no task"),
    "a sentence about order": (f"{NAMED}Start with K-2, then K-1.\n", "may give their order"),
    "an order that names no task": (f"{NAMED}## Suggested order\n1. The easy ones\n2. The rest\n", "names no task"),
    "a dependency in words": (f"{NAMED}  - Depends on: the shop's till\n", "names no task"),
    "a wait in other words": (f"{TWO}  Start once the calendar is done.\n", "'the calendar' names no task"),
    "lines in groups": ("May\nBook a shelf\n\nJune\nWeigh the clay\n", "in the same way"),
    "headings with no space": ("#Kiln\n##Book a shelf\n##Weigh the clay\n", "in the same way"),
    "a remark among the tasks": ("- Book\n\nOnly when all that works do the rest\n- Bill\n", "text at line 3"),
    "a status in passing": ("- Book\n- Bill [done by the till, which we have to build]\n", "line 2 may still be open"),
    "a stray among the tasks": (
        "## Done\n- v1: Kiln\n- v2: Till\n## Next\n- **Book** it\n- v3: Shop\n",
        "the same way",
    ),
    "a mention": (f"{NAMED}- [ ] K-3: Fire (before K-1)\n", "K-3 (line 4) names K-1"),
    "a mention in Japanese": (f"{NAMED}- [ ] K-3: K-1完了後に焼く\n", "names K-1"),
}


@pytest.mark.parametrize("shape", TRUSTED)
def test_a_flat_or_regular_backlog_is_trusted(tmp_path, shape):
    assert read(tmp_path, TRUSTED[shape]).doubt is None


@pytest.mark.parametrize("shape", TRUSTED)
def test_it_stays_trusted_whichever_task_sync_marks(tmp_path, shape):
    """Otherwise `--watch --sync` would take no more tasks from it."""
    for task in read(tmp_path, TRUSTED[shape]).tasks:
        source = read(tmp_path, TRUSTED[shape]).source
        write_back(source, [TaskResult(task.id, task.title, done=True)])
        assert read_backlog(source).doubt is None


@pytest.mark.parametrize("shape", GUESSES)
def test_any_other_is_a_guess(tmp_path, shape):
    text, why = GUESSES[shape]
    assert why in (read(tmp_path, text).doubt or "")


@pytest.mark.parametrize(
    ("text", "is_a_guess"),
    [
        ("ID,Title,Status\nK-1,Book,todo\n", False),
        ("ID,Title,Status\nK-1,Book,simmering\n", True),
        ("ID,Title,Wave of the year\nK-1,Book,Spring\n", True),
    ],
)
def test_a_spreadsheet_is_a_guess_if_a_status_or_a_column_is_unknown(tmp_path, text, is_a_guess):
    assert bool(read(tmp_path, text, "b.csv").doubt) == is_a_guess


def test_a_mention_in_a_known_format_is_a_warning(tmp_path):
    backlog = read(tmp_path, "- {id: K-1, title: Book}\n- {id: K-2, title: Fire avant K-1}\n", "b.yaml")
    assert backlog.doubt is None
    assert "names K-1" in backlog.warnings[0]
