"""The warning signs in a retry that resolves a conflict."""

from swarm.review.warning_signs import flags_for_retry


def patch(*lines):
    return "\n".join(
        ["diff --git a/test_a.py b/test_a.py", "--- a/test_a.py", "+++ b/test_a.py", "@@ -1 +1 @@", *lines]
    )


def test_to_join_two_versions_of_a_test_removes_none():
    before = patch("-def test_a():", "+def test_a(mine):")
    retry = patch("-def test_a(theirs):", "-def test_a(mine):", "+def test_a(theirs, mine):")
    after = patch("-def test_a(theirs):", "+def test_a(theirs, mine):")
    assert flags_for_retry([], retry, [], before=before, after=after) == []


def test_to_drop_a_test_of_the_change_is_flagged():
    before = patch("+def test_a():", "+def test_b():")
    found = flags_for_retry([], patch("-def test_b():"), [], before=before, after=patch("+def test_a():"))
    assert found == ["removes tests: test_a.py"]
