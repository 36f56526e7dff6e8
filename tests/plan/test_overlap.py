from dataclasses import replace
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from swarm.plan.overlap import link_overlaps, mark_new_files, zones_overlap
from swarm.plan.scope import Scope
from swarm.plan.shape import shape_of
from swarm.plan.validate import validate
from swarm.settings.model import Settings
from swarm_runner.zone import in_zone

FOLDERS = ["a", "b", "ab", "[a]"]
PATHS = [
    "/".join([*folders, name])
    for depth in range(4)
    for folders in product(FOLDERS[: 4 if depth < 3 else 2], repeat=depth)
    for name in ["a", "ab", "a.py", "b.py", "ab.md", "[a].py"]
]
steps = st.sampled_from([*FOLDERS, "*", "**", "a*", "*b", "?", "[ab]", "[!a]", "a[^x]b", "[a-b]?", "a**"])
names = st.sampled_from(["a.py", "b.py", "ab.md", "*.py", "*.md", "a*.py", "?.py", "[a].py", "*b.*", "a[!x]a.py"])
entries = st.builds(
    lambda start, folders, last: start + "/".join([*folders, last]),
    st.sampled_from(["", "", "", "/"]),
    st.lists(steps, max_size=2),
    names | steps | steps.map("{}/".format),
)


@settings(max_examples=150)
@given(st.lists(entries, min_size=4, max_size=6), st.lists(entries, max_size=1))
def test_entries_that_hold_a_common_path_overlap(zone, shared):
    paths = [path for path in PATHS if not in_zone(shared, path)]
    held = {entry: {path for path in paths if in_zone([entry], path)} for entry in zone}
    for a, b in combinations(zone, 2):
        assert zones_overlap([a], [b], shared) == zones_overlap([b], [a], shared)
        if held[a] & held[b]:
            assert zones_overlap([a], [b], shared), held[a] & held[b]


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ("src/new_*.py", "src/*_api.py", True),
        ("src/**/test_*.py", "src/api/*", True),
        ("src", "src/deep/new.py", True),
        ("*.md", "docs/", True),
        ("app/[id].tsx", "app/[id].tsx", True),
        ("*.js", "vendor/chart.js/README.md", True),
        ("vendor/chart.js", "vendor/chart.js/README.md", True),
        ("conf.d", "conf.d/*.conf", True),
        ("*.md", "src/app.py", False),
        ("*.md", "Makefile", False),
        ("src/**/*.py", "src/**/*.ts", False),
        ("src/*.py", "src/api/app.py", False),
        ("src/api", "src/api_v2", False),
        ("src/[a-c]*.py", "src/[d-f]*.py", False),
        ("README.md", "docs/README.md", False),
    ],
)
def test_overlap_is_decided_without_any_files(a, b, expected):
    assert zones_overlap([a], [b]) is expected


def test_shared_files_need_no_turns():
    assert not zones_overlap(["a.py", "CHANGELOG.md"], ["b.py", "*.md"], ["CHANGELOG.md"])
    assert not zones_overlap(["news/*.md"], ["news/1.md"], ["news/"])
    assert zones_overlap(["docs/"], ["docs/"], ["docs/news.md"])


@st.composite
def plans(draw):
    """Valid scopes whose dependencies point both up and down the backlog."""
    count = draw(st.integers(2, 9))
    scopes = []
    for number in range(count):
        earlier = st.lists(st.sampled_from([f"s{n}" for n in range(number)]), max_size=2) if number else st.just([])
        zone = tuple(draw(st.lists(entries, max_size=2)))
        stage = scopes[-1].stage + draw(st.sampled_from([0, 0, 0, 1])) if scopes else 0
        fallback = f"f{number}" if draw(st.integers(0, 4)) == 0 else None
        scopes.append(Scope(f"s{number}", zone=zone, depends_on=tuple(draw(earlier)), stage=stage, on_failure=fallback))
        if fallback:
            scopes.append(Scope(fallback, zone=(draw(entries),), depends_on=tuple(draw(earlier)), stage=stage))
    return draw(st.permutations(scopes))


def everything_before(scopes):
    before = {scope.id: {*scope.depends_on, *scope.after} for scope in scopes}
    for scope in scopes:
        if scope.on_failure:
            before[scope.on_failure].add(scope.id)
    for middle, name in product(before, repeat=2):
        if middle in before[name]:
            before[name] |= before[middle]
    return before


@settings(max_examples=120)
@given(plans())
def test_linking_orders_every_overlap_once_and_for_all(scopes):
    linked = link_overlaps(scopes, ())

    validate(linked, Settings())
    assert [replace(scope, after=(), prefers_after=()) for scope in linked] == scopes
    assert link_overlaps(linked, ()) == linked
    before = everything_before(linked)
    for a, b in combinations(linked, 2):
        if zones_overlap(a.zone, b.zone):
            assert a.id in before[b.id] or b.id in before[a.id]


def after(*scopes):
    return {scope.id: scope.after for scope in link_overlaps(scopes, ()) if scope.after}


def test_overlapping_scopes_form_a_chain_in_backlog_order():
    scopes = [Scope("a", zone=("x/a.py",)), Scope("b", zone=("x/b.py",)), Scope("c", zone=("x/",))]
    scopes += [Scope("d", zone=("x/a.py",)), Scope("e", zone=("y",)), Scope("f")]
    assert after(*scopes) == {"c": ("a", "b"), "d": ("c",)}


def test_only_a_dependency_reverses_backlog_order():
    assert after(Scope("a", zone=("x",), depends_on=("b",)), Scope("b", zone=("x",))) == {}
    assert after(Scope("a", zone=("x",), depends_on=("c",)), Scope("b", zone=("x",)), Scope("c")) == {"b": ("a",)}
    assert after(Scope("a", depends_on=("c",)), Scope("b", zone=("x",)), Scope("c", zone=("x",))) == {"c": ("b",)}


def test_a_chain_longer_than_the_recursion_limit_is_linked_and_checked():
    scopes = [Scope(f"s{n}", zone=("x",), depends_on=(f"s{n + 2}",) if n < 2998 else ()) for n in range(3000)]
    linked = link_overlaps(scopes, ())
    validate(linked, Settings())
    assert sum(len(scope.after) for scope in linked) < 3000


def test_only_an_edge_that_comes_from_overlap_alone_is_a_preference():
    scopes = [Scope("a", zone=("new.py", "log")), Scope("b", zone=("log",)), Scope("c", zone=("new.py", "log"))]
    scopes += [Scope("d", zone=("log",), after=("c",)), Scope("e", zone=("new.py",))]
    linked = link_overlaps(mark_new_files(scopes, lambda path: path == "new.py"), ())
    edges = {scope.id: (scope.after, scope.prefers_after) for scope in linked}
    assert edges.pop("e") == (("a", "c"), ("c",))
    assert edges == {"a": ((), ()), "b": (("a",), ("a",)), "c": (("a", "b"), ("b",)), "d": (("c",), ())}
    assert link_overlaps(linked, ()) == linked
    assert [len(shape_of(linked, integrate=merges).longest_chain) for merges in (False, True)] == [4, 3]


@pytest.mark.parametrize(
    ("entry", "inside", "outside"),
    [
        ("app/[slug]/page.tsx", "app/[slug]/page.tsx", "app/s/page.tsx"),
        ("app/[user-id]/**", "app/[user-id]/a/page.tsx", "app/u/page.tsx"),
        ("app/[[...rest]]/*.tsx", "app/[[...rest]]/page.tsx", "app/r/page.tsx"),
        ("**/[id].vue", "pages/[id].vue", "pages/i.vue"),
        ("log[z-a]*", "log[z-a]1", "logz"),
        ("src/[a-c]*.py", "src/b1.py", "src/d.py"),
    ],
)
def test_brackets_are_a_name_where_they_cannot_be_meant_as_a_class(entry, inside, outside):
    assert in_zone([entry], inside) and not in_zone([entry], outside)


@given(st.text("[]!^-\\/*?#az. \n", min_size=1, max_size=8))
def test_no_entry_makes_matching_fail(entry):
    assert in_zone([entry], entry)
    assert in_zone([entry, "*.py"], "b.py")
    zones_overlap([entry], ["a/*"])
