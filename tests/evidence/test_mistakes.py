"""The mistakes that are seeded in each language."""

import ast
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import swarm_runner
from swarm_runner.attempt.evidence.mistakes import mistakes_in, spread
from swarm_runner.syntax import outline_of

# In each, a comparison, a constant, a condition, a statement, some logging, and a result.
WITH_BRACES = """{opening} {{ // é
    if ({s}amount >= 50) {{
        return 7;
    }}
    if ({s}rush) {{
        notify({s}amount);
    }}
    {log}("amount", {s}amount + 1);
    return {s}fee;
}}{closing}"""
SOURCES = {
    "a.py": """def postage(amount):  # é
    if amount >= 50:
        return 7

    if rush:
        notify(amount)

    logger.info("amount", amount + 1)
    return fee""",
    "a.rb": """def postage(amount) # é
    if amount >= 50
        return 7
    end
    if rush
        notify(amount)
    end
    logger.info("amount", amount + 1)
    return fee
end""",
    "a.js": WITH_BRACES.format(opening="function postage(amount)", log="console.log", s="", closing=""),
    "a.ts": WITH_BRACES.format(opening="const postage = (amount: 1 | 2): number =>", log="log.info", s="", closing=""),
    "a.go": WITH_BRACES.format(opening="package a; func postage(amount int) int", log="log.Print", s="", closing=""),
    "a.rs": WITH_BRACES.format(opening="fn postage(amount: u32) -> u32", log="println!", s="", closing=""),
    "A.java": WITH_BRACES.format(opening="class A { Long postage(int amount)", log="LOG.info", s="", closing="}"),
    "a.c": WITH_BRACES.format(opening="int postage(int amount)", log="printf", s="", closing=""),
    "a.cpp": WITH_BRACES.format(opening="int Shop::postage(int amount)", log="printf", s="", closing=""),
    "a.php": WITH_BRACES.format(opening="<?php function postage($amount)", log="error_log", s="$", closing=""),
}


def described(path, text):
    return {mistake.line: mistake.description for mistake in mistakes_in(path, text, range(1, 100))}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize("path", SOURCES)
def test_each_language_gets_one_mistake_a_line_and_logging_gets_none(path, line_end):
    text = SOURCES[path].replace("\n", line_end)
    found = described(path, text)
    assert (found.pop(2), found.pop(3)) == ("`>=` becomes `>`", "`7` becomes `8`")
    assert found.pop(5).endswith("rush` is negated")
    assert found.pop(6).endswith("is dropped")
    assert list(found) == ([] if path == "a.go" else [9])
    for mistake in mistakes_in(path, text, range(1, 100)):
        spoilt = mistake.made_in(text)
        assert not outline_of(path, spoilt).has_errors, spoilt
        pairs = zip(text.split("\n"), spoilt.split("\n"), strict=True)
        assert [number for number, (old, new) in enumerate(pairs, 1) if old != new] == [mistake.line]


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("a.py", 'def f(a: Literal[3]):\n    """Adds 1."""\n    if a > 3:\n        log.debug("big")'),
        ("a.py", 'if __name__ == "__main__":\n    main(3)\n__version__ = "1.2"\nx = Option("x", help="one")'),
        ("a.py", "def f(n):\n    while more:\n        n += 1"),
        ("a.go", "package a\nfunc f() error {\n\tif err != nil {\n\t\treturn err\n\t}\n}"),
        ("a.rs", "#[cfg(test)]\nmod tests {\n    fn it() { let a = 1 + 2; }\n}"),
    ],
)
def test_what_nobody_would_test_is_left_alone(path, text):
    assert described(path, text) == {}


def test_an_error_may_be_dropped_and_its_message_stays():
    assert described("a.py", 'def f(a):\n    raise ValueError("over", a + 1)') == {
        2: '`raise ValueError("over", a + 1)` is dropped'
    }


def test_a_language_with_no_rules_says_so():
    assert mistakes_in("a.sh", "echo 1", [1]) is None


def test_each_function_gets_one_before_any_gets_two():
    text = "def f(a):\n" + "    a.x = 1\n" * 9 + "def g():\n    return 2\ndef h():\n    return 3\n"
    assert {12, 14} < {mistake.line for mistake in spread(mistakes_in("a.py", text, range(1, 99)))[:3]}


@given(st.sampled_from(sorted(Path(swarm_runner.__file__).parent.rglob("*.py"))), st.integers(1, 100))
def test_a_mistake_in_real_code_is_still_a_program_and_another_one(file, first):
    text = file.read_text()
    for mistake in mistakes_in(file.name, text, range(first, first + 12)) or ():
        assert first <= mistake.line < first + 12
        assert ast.dump(ast.parse(mistake.made_in(text))) != ast.dump(ast.parse(text))
