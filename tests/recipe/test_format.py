import json
import shlex
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from swarm.recipe.format.binding import bind, bind_artifacts
from swarm.recipe.format.inline import recipe_from_words
from swarm.recipe.format.loader import inline_recipe, load_recipe
from swarm.recipe.format.lookup import folders
from swarm.recipe.format.outline import outline
from swarm.recipe.format.split_command import split_words
from swarm.recipe.run.interface import describe
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository


def commands(recipe, **values):
    recipe = inline_recipe(recipe, None, Path("/nowhere")) if isinstance(recipe, str | list | dict) else recipe
    return [leaf.argv for leaf in bind(recipe, values).leaves()]


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Writes recipe files, and loads the first."""
    monkeypatch.chdir(tmp_path)

    def write_and_load(files):
        for name, content in files.items():
            file = Path(name).expanduser()
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(content if isinstance(content, str) else json.dumps(content, indent=1))
        return load_recipe(next(iter(files)), Repository(tmp_path, tmp_path / ".git"))

    return write_and_load


@pytest.mark.parametrize(
    ("template", "values", "words"),
    [
        ("{x}", {"x": "a b; $(rm) | *"}, ["a b; $(rm) | *"]),
        ("{x}", {"x": "{y} {{", "y": "no"}, ["{y} {{"]),
        ("'a {x}' \"b\"c\\ d e\\nf 'open", {"x": 1}, ["a 1", "bc d", "e\\nf", "open"]),
        ('"" {x} a', {"x": ""}, ["a"]),
        ("{x=d} {y=d}", {"y": ""}, ["d"]),
        ("'{x=two words}' {n:int=5}", {}, ["two words", "5"]),
        ("{x??fb} {y??fb} {z??fb}", {"x": " No ", "y": "v"}, ["fb", "v", "fb"]),
        ("{x?a:b} {!x?a:b} {y?--flag:} {!y?http:a:b}", {"x": "1"}, ["a", "b", "http"]),
        ("{xs[1]} {xs} {xs.length} {xs[9]=none}", {"xs": ["a", "b c"]}, ["b c", '["a","b c"]', "2", "none"]),
        ("{{x}} ${{HOME}} {} {{{x}}}", {"x": "v"}, ["{x}", "${HOME}", "{}", "{v}"]),
        ("{dashed-name} {flag}", {"dashed-name": 1.5, "flag": True}, ["1.5", "true"]),
    ],
)
def test_placeholders_fill_words(template, values, words):
    assert commands(f"echo {template}", **values) == [["echo", *words]]


def test_repeat_gives_each_copy_its_counters():
    template = "e {index} {prev} {next} {repeat} {_index} {__(index+1)} {index*7/2%3} {xs[index]} {xs[repeat-1-index]}"
    assert commands({"args": ["xs:array"], "repeat": "{xs.length}", "template": template}, xs='["a","b","c"]') == [
        ["e", "0", "2", "1", "3", "00", "001", "0", "a", "c"],
        ["e", "1", "0", "2", "3", "01", "002", "0", "b", "b"],
        ["e", "2", "1", "0", "3", "02", "003", "1", "c", "a"],
    ]


def test_the_caller_beats_values_which_beat_defaults_which_beat_inline_defaults():
    recipe = {
        "args": ["d=arg", "e=arg"],
        "values": {"a": "values", "b": "values"},
        "defaults": dict.fromkeys("abcf", "outer"),
        "template": [{"defaults": {"b": "inner", "f": "inner {f}"}, "template": "e {a} {b} {c} {d} {f} {g=inline}"}],
    }
    assert commands(recipe, a="caller") == [["e", "caller", "values", "outer", "arg", "inner outer", "inline"]]


def test_a_default_is_expanded_but_the_text_that_it_takes_in_is_not():
    defaults = {"prompt": "Review {topic}", "json": '{"a": {}}', "open": "{unknown} stays", "loop": "{loop}!"}
    recipe = {"defaults": defaults, "template": "e {prompt} {json} {open} {loop}"}
    assert commands(recipe, topic="{json}") == [["e", "Review {json}", '{"a": {}}', "{unknown} stays", "{loop}!"]]


@pytest.mark.parametrize(
    ("kind", "good", "shown", "bad"),
    [
        ("int", "-3", "-3", "3.5"),
        ("number", "1e3", "1e3", "nan"),
        ("bool", "Yes", "true", "maybe"),
        ("array", "a, b", '["a","b"]', '{"a": 1}'),
        ("enum(fast,slow)", "slow", "slow", "medium"),
    ],
)
def test_typed_arguments_are_checked(kind, good, shown, bad):
    recipe = {"args": [f"x:{kind}"], "template": "e {x}"}
    assert commands(recipe, x=good) == [["e", shown]]
    with pytest.raises(SwarmError, match=r"args\[0\]: `x` must be"):
        commands(recipe, x=bad)


def test_a_step_that_is_left_out_needs_no_values():
    steps = [{"when": when, "template": "e {x}"} for when in ("off", "!on", "{off}", "{on?0:1}", False)]
    assert commands([*steps, {"when": "on", "template": "e on"}], on="yes") == [[]] * 5 + [["e", "on"]]


def test_steps_have_distinct_ids():
    same = {"label": "x", "template": "e"}
    recipe = inline_recipe(["e", same, same, {"label": "x-1", "template": "e"}, ["e", "e"]], None, Path("/nowhere"))
    ids = [leaf.id for leaf in bind(recipe, {}).leaves()]
    assert ids == ["step-1", "x-2", "x-3", "x-1", "step-5.1", "step-5.2"]


def test_imports_are_layered_and_readable(load):
    node = {"name": "lib", "defaults": dict.fromkeys("de", "node"), "values": {"e": "node values"}}
    spec = {"from": "lib", "defaults": dict.fromkeys("bcde", "import"), "values": dict.fromkeys("cde", "values")}
    recipe = load(
        {
            "main.json": {"imports": {"lib": spec}, "template": [node, "e {lib.name} {lib.defaults.a} {lib.values.c}"]},
            "lib.json": {"defaults": dict.fromkeys("abcde", "own"), "template": "e {a} {b} {c} {d} {e}"},
        }
    )
    assert commands(recipe) == [["e", "own", "import", "values", "node", "node values"], ["e", "lib", "own", "values"]]


def test_a_value_is_handed_down_through_many_imports(load):
    node = {"name": "next", "values": {"model": "{model}", "item": "{items[index]}"}}
    files = {f"{n}.json": {"imports": {"next": f"{n + 1}.json"}, "template": [node]} for n in range(8)}
    files["0.json"] |= {"defaults": {"items": ["a", "b"]}, "repeat": "{items.length}"}
    files["8.json"] = {"args": ["model", "item"], "template": "e {model} {item}"}
    assert [item["name"] for item in describe(load(files))["args"] if item["required"]] == ["model"]
    files["0.json"]["defaults"]["model"] = "{current_model}"
    assert commands(load(files), current_model="m") == [["e", "m", "a"], ["e", "m", "b"]]


def test_names_are_found_beside_the_importer_then_in_the_repository_then_with_the_user(load):
    places = {"sub": "a", ".swarm/recipes": "ab", folders(None)["user"]: "abc"}
    files = {
        f"{folder}/{name}.json": {"template": f"e {len(names)}"} for folder, names in places.items() for name in names
    }
    main = {"imports": {name: name for name in "abc"}, "template": [{"name": name} for name in "abc"]}
    assert commands(load({"sub/main.json": main, **files})) == [["e", "1"], ["e", "2"], ["e", "3"]]


def test_a_template_that_names_a_recipe_delegates_to_it(load, tmp_path):
    make = {
        "async": True,
        "defaults": {"out": "o"},
        "artifacts": {"log": "{out}.log"},
        "template": ["make", "e {recipe_dir}"],
    }
    recipe = load({"main.json": {"template": "lib/make.json"}, "lib/make.json": make})
    assert commands(recipe) == [["make"], ["e", str(tmp_path / "lib")]]
    assert (recipe.detached, bind_artifacts(recipe, {})) == (True, {"log": "o.log"})


def test_markdown_recipes_and_other_encodings_load(load):
    text = "---\ndescription: Grüße\nargs: [who=du]\n---\nProse.\n\n```sh\nno\n```\n\n```template\necho {who}\n```\n"
    assert commands(load({"hello.md": text})) == [["echo", "du"]]
    Path("wide.md").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    assert load_recipe("wide.md", None).description == "Grüße"
    assert commands(load({"steps.md": '```json\n["a b", "c d"]\n```\n'})) == [["a", "b"], ["c", "d"]]


@pytest.mark.parametrize(
    ("recipe", "message"),
    [
        ('{"template":\n  "a",}', r"r\.json:2:\d+: this is not valid JSON"),
        ("[]", "a recipe is an object"),
        ({"template": ["a", {"retry": 0, "template": "b"}]}, r"r\.json:5: template\[1\]\.retry: must be a whole"),
        ({"template": ["a", []]}, r"r\.json:4: template\[1\]: must be a command"),
        ({"template": " "}, "template: must be a command"),
        ({"command": "a"}, "command: .* did you mean `template`"),
        ({"paralel": True, "template": "a"}, "did you mean `parallel`"),
        ({"failure": "stop", "template": "a"}, "failure: must be continue or branch or root"),
        ({"parallel": "yes", "template": "a"}, "parallel: must be true or false"),
        ({"timeout": "5m", "template": "a"}, "timeout: must be a whole number of milliseconds"),
        ({"parallel": True, "min_successful": 3, "template": ["a", "b"]}, "min_successful: 3 is more than the 2"),
        ({"parallel": True, "repeat": 1025, "template": "a"}, "over the limit of 1024"),
        ({"args": ["x:float"], "template": "a"}, r"args\[0\]: cannot read"),
        ({"args": ["x:int"], "defaults": {"x": "many"}, "template": "a"}, r"defaults\.x: `x` must be an integer"),
        ({"template": "awk '{print $1}'"}, "is not a placeholder: write {{ and }}"),
        ({"template": "a {index+1}"}, "only has a value inside `repeat`"),
        ({"template": "a {lib.name}"}, "`lib.name` does not exist"),
        ({"template": [{"name": "lib"}]}, r"template\[0\]\.name: 'lib' is not imported"),
        ({"imports": {"lib": "gone"}, "template": "a"}, r"imports\.lib: there is no recipe"),
        ({"imports": {"me": "./r.json"}, "template": "a"}, r"cycle \(r.json -> r.json\)"),
        ({"wait": {"mail": "x"}}, "wait: must be an object with one or more of"),
        ({"wait": {"timer": "soon"}}, r"wait\.timer: 'soon' is not a duration"),
        ({"mailbox": {"accepts": [1]}, "template": "a"}, r"mailbox\.accepts\[0\]"),
        pytest.param('{"template": ' + "[" * 5000 + "]" * 5000 + "}", "nested more than", id="deep"),
        pytest.param({"template": "a" * (1 << 20)}, "larger than the limit", id="large"),
    ],
)
def test_errors_name_their_place(load, recipe, message):
    with pytest.raises(SwarmError, match=message):
        describe(load({"r.json": recipe}))


def test_imports_and_repeats_that_multiply_are_refused(load):
    def chain(length, fan):
        links = {
            f"{n}.json": {"imports": {"x": f"{n + 1}.json"}, "template": [{"name": "x"}] * fan} for n in range(length)
        }
        return links | {f"{length}.json": {"template": "a b"}}

    assert commands(load(chain(32, 1))) == [["a", "b"]]
    with pytest.raises(SwarmError, match="more than 32 deep"):
        load(chain(33, 1))
    with pytest.raises(SwarmError, match="more than 10000 steps"):
        load(chain(20, 10))
    with pytest.raises(SwarmError, match="more than 10000 steps"):
        commands({"repeat": 5000, "template": {"repeat": 5000, "template": "a"}})


def test_a_recipe_tells_which_values_it_needs(load):
    steps = ["e {prompt} {flag?a:b} {run_id} {n:int=2}", {"when": "flag", "template": "e {only_then}"}]
    found = describe(load({"r.json": {"owner": "me", "defaults": {"prompt": "On {topic}"}, "template": steps}}))
    assert [item["name"] for item in found["args"] if item["required"]] == ["topic"]
    assert found["warnings"] == ["r.json:2: owner: this field means nothing here, and is ignored."]


@given(st.lists(st.text(st.characters(exclude_categories=["Cs"]), min_size=1), min_size=1))
def test_quoted_words_split_back(words):
    assert split_words(" ".join(f"'{part}'" for part in (word.replace("'", "'\\''") for word in words))) == words
    assert commands(recipe_from_words(["e", "", *words], None, Path())) == [["e", "", *words]]


@given(st.text(min_size=1))
def test_any_value_stays_one_word(value):
    assert commands({"defaults": {"y": "<{x}>"}, "template": shlex.join(["e", "{x}", "{y}"])}, x=value) == [
        ["e", value, f"<{value}>"]
    ]


_TEXT = st.lists(st.sampled_from([*"{}[]?:=!_ '\"+/0", "x", "index", ".length", "??", "int"])).map("".join)
_KEYS = st.sampled_from(
    [
        "template",
        "args",
        "defaults",
        "values",
        "repeat",
        "retry",
        "recover",
        "when",
        "wait",
        "label",
        "name",
        "parallel",
        "output",
        "x",
    ]
)
_DATA = st.recursive(
    _TEXT | st.integers(-1, 3) | st.booleans() | st.none(),
    lambda inner: st.lists(inner) | st.dictionaries(_KEYS, inner),
)


@given(st.dictionaries(_KEYS, _DATA, max_size=2), _TEXT)
def test_any_document_loads_or_is_refused_in_words(fields, text):
    try:
        recipe = inline_recipe({"template": f"e {{{text}}}", **fields}, None, Path("/nowhere"))
        assert describe(recipe)["name"] and list(outline(recipe.root)) and commands(recipe, x="1")
    except SwarmError as error:
        assert str(error).startswith("the inline recipe")
