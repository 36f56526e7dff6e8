"""A small project for each test runner. `kiln` and `pump` each have a test, which notes that it has run."""

import json
import os
import sys
from dataclasses import dataclass, field
from pathlib import Path

from swarm_runner.attempt.verifying.reports import files_of_failed_tests

PARTS = ("kiln", "pump")


@dataclass(frozen=True)
class Runner:
    verify: str
    source: tuple[str, str]
    """A path and a text, in which PART stands for the part's name. The text holds the number 1."""
    test: tuple[str, str]
    more: dict[str, str] = field(default_factory=dict)

    def files(self):
        pairs = [(path, text, part) for path, text in (self.source, self.test) for part in PARTS]
        return {named(path, part): named(text, part) for path, text, part in pairs} | self.more


def named(template, part):
    return template.replace("PART", part).replace("Part", part.title())


def parts_tested():
    ran = Path(os.environ["SCRATCH"]).glob("ran-*")
    return sorted(sign.unlink() or sign.name.removeprefix("ran-") for sign in ran)


def assert_selects(project, suite, runner):
    """Only the changed part's test runs, it fails when the part is broken, and its failure leads back to it."""
    commit = project.commit(runner.files())
    path, text = (named(template, "kiln") for template in runner.source)
    whole = suite(runner.verify)
    failed = whole.quick([path], commit).run(commit)
    assert failed is None, failed.output
    assert parts_tested() == ["kiln"]

    broken = project.commit({path: text.replace("1", "2")})
    failed = whole.run(broken)
    files = files_of_failed_tests(failed.output, list(runner.files()))
    assert files == [named(runner.test[0], "kiln")], failed.output
    parts_tested()
    assert whole.quick(files, broken).run(broken)
    assert parts_tested() == ["kiln"]


_IN_PYTHON = """\
import os, unittest
from shop import PART


class Test(unittest.TestCase):
    def test_it(self):
        open(os.environ["SCRATCH"] + "/ran-PART", "w").close()
        assert PART.HEAT == 1
"""
_PYTHON = ("shop/PART.py", "HEAT = 1\n"), ("tests/test_PART.py", _IN_PYTHON)
_PACKAGES = {"shop/__init__.py": "", "tests/__init__.py": ""}
_PYTEST = f"PYTEST_DISABLE_PLUGIN_AUTOLOAD=1 {sys.executable} -m pytest -q"


def _in_javascript(script, first_line):
    test = f"""{first_line}
const {{ heat }} = require("../src/PART.js");
test("it", () => {{
  require("fs").writeFileSync(process.env.SCRATCH + "/ran-PART", "");
  require("assert").equal(heat, 1);
}});
"""
    more = {"package.json": json.dumps({"scripts": {"test": "npm run unit", "unit": script}})}
    return Runner("npm test", ("src/PART.js", "exports.heat = 1;\n"), ("test/PART.test.js", test), more)


def _pom():
    """With the versions of Debian's own Maven repository, since no other can be counted on."""
    plugins = ""
    for name in ("resources", "compiler", "surefire"):
        versions = Path("/usr/share/maven-repo/org/apache/maven/plugins").glob(f"maven-{name}-plugin/[0-9]*")
        version = max((folder.name for folder in versions), default="")
        plugins += f"<plugin><artifactId>maven-{name}-plugin</artifactId><version>{version}</version></plugin>"
    return f"""<project><modelVersion>4.0.0</modelVersion>
<groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
<properties><maven.compiler.release>11</maven.compiler.release></properties>
<dependencies><dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.x</version></dependency>
</dependencies><build><plugins>{plugins}</plugins></build></project>
"""


PYTEST = Runner(_PYTEST, *_PYTHON, _PACKAGES)
BUILT_IN = {
    "pytest": PYTEST,
    "pytest behind make": Runner("make test", *_PYTHON, _PACKAGES | {"Makefile": f"test:\n\t{_PYTEST}\n"}),
    "unittest": Runner(f"{sys.executable} -m unittest", *_PYTHON, _PACKAGES),
    "unittest in a plain folder": Runner(f"{sys.executable} -m unittest discover -s tests", *_PYTHON),
}
INSTALLED = {
    "node": _in_javascript("node --test test/", 'const test = require("node:test");'),
    "jest": _in_javascript("jest --ci", ""),
    "vitest": Runner(
        "npx vitest run",
        ("src/PART.ts", "export const heat = 1;\n"),
        (
            "src/PART.test.ts",
            """import fs from "fs";
import { expect, test } from "vitest";
import { heat } from "./PART";
test("it", () => { fs.writeFileSync(process.env.SCRATCH + "/ran-PART", ""); expect(heat).toBe(1); });
""",
        ),
        {"package.json": "{}"},
    ),
    "go": Runner(
        "go test -count=1 ./...",
        ("PART/PART.go", "package PART\n\nconst Heat = 1\n"),
        (
            "PART_user/PART_test.go",
            """package user

import ("os"; "testing"; "shop.example/PART")

func TestIt(t *testing.T) {
    os.WriteFile(os.Getenv("SCRATCH")+"/ran-PART", nil, 0o600)
    if PART.Heat != 1 { t.Fatal("too hot") }
}
""",
        ),
        {"go.mod": "module shop.example\n\ngo 1.19\n"},
    ),
    "cargo": Runner(
        "cargo test --offline",
        ("src/PART.rs", "pub const HEAT: i64 = 1;\n"),
        (
            "tests/PART.rs",
            """#[test]
fn it() {
    std::fs::write(std::env::var("SCRATCH").unwrap() + "/ran-PART", "").unwrap();
    assert_eq!(shop::PART::HEAT, 1);
}
""",
        ),
        {
            "Cargo.toml": '[package]\nname = "shop"\nversion = "0.1.0"\nedition = "2021"\n',
            "src/lib.rs": "pub mod kiln;\npub mod pump;\n",
        },
    ),
    "maven": Runner(
        "mvn --batch-mode --quiet --offline -Dmaven.repo.local=/usr/share/maven-repo test",
        ("src/main/java/Part.java", "class Part { static int heat() { return 1; } }\n"),
        (
            "src/test/java/PartTest.java",
            """public class PartTest {
    @org.junit.Test public void it() throws Exception {
        new java.io.File(System.getenv("SCRATCH") + "/ran-PART").createNewFile();
        org.junit.Assert.assertEquals(1, Part.heat());
    }
}
""",
        ),
        {"pom.xml": _pom()},
    ),
}
