import pytest

from swarm_runner.file_kinds import is_changelog, is_lock_file


@pytest.mark.parametrize(
    "path", ["CHANGELOG.md", "docs/release-notes.md", "doc/whatsnew.rst", "RELEASE_NOTES.md", "NEWS"]
)
def test_a_changelog_is_known_by_any_of_its_usual_names(path):
    assert is_changelog(path)


@pytest.mark.parametrize("path", ["uv.lock", "web/package-lock.json", "pnpm-lock.yaml", "packages.lock.json", "go.sum"])
def test_a_lock_file_is_known_at_any_depth(path):
    assert is_lock_file(path)


@pytest.mark.parametrize("path", ["bin/changelog", "changelog.py", "bin/screen-lock", "lock.json", "clock.yaml"])
def test_code_with_a_similar_name_is_neither(path):
    assert not is_changelog(path) and not is_lock_file(path)
