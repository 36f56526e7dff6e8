"""The quick check and known failures, with the real test runners."""

import json

import pytest

from support.downloads import DOWNLOADS
from support.runners import INSTALLED, assert_selects

pytestmark = pytest.mark.projects


@pytest.fixture(autouse=True)
def installed_runners(project):
    (project.root / "node_modules").symlink_to(DOWNLOADS / "runners" / "node_modules")


@pytest.mark.parametrize("runner", INSTALLED.values(), ids=INSTALLED)
def test_the_quick_check_selects(project, suite, runner):
    assert_selects(project, suite, runner)


def mocha_tests(*passing):
    tests = [f'it("{name}", () => require("assert").ok({int(name in passing)}, "{name} is off"));' for name in "abcd"]
    return {"test/all.js": "\n".join(tests)}


@pytest.mark.parametrize("script", ["mocha", "mocha --bail", "mocha -b"])
def test_mochas_known_failures_can_be_fixed_and_hide_no_new_one(project, suite, script):
    base = project.commit(mocha_tests("a", "d") | {"package.json": json.dumps({"scripts": {"test": script}})})
    tolerant = suite("npm test", base)
    assert tolerant.run(project.commit(mocha_tests("a", "b", "d"))) is None

    failed = tolerant.run(project.commit(mocha_tests("a")))
    assert tolerant.failed_tests == ["d"]
    assert "d is off" in failed.output
    assert "all.js:4" in failed.output
