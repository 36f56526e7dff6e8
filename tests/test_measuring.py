"""The figures that `make test` prints about itself are true."""

import ast
import subprocess
import sys

import coverage

from support.measuring.lines import add_probes
from support.measuring.probe_loader import HITS

SAMPLE = '''\
"""A docstring."""
import functools

@functools.cache
def choose(value):
    """Another."""
    try:
        match value:
            case 1:
                raise KeyError(
                    value
                )
            case 2:
                return "two"
    except KeyError:
        return "one"
    except OSError:
        return "never"
    finally:
        del value

for number in [1]:
    if choose(number) == "two":
        print("never")
    elif number:
        pass
else:
    done = True
'''


def test_probes_see_the_same_statements_run_as_coverage_py_does(tmp_path):
    sample = tmp_path / "sample.py"
    sample.write_text(SAMPLE)
    subprocess.run([sys.executable, "-m", "coverage", "run", "sample.py"], cwd=tmp_path, check=True)
    traced = coverage.Coverage(data_file=tmp_path / ".coverage")
    traced.load()

    tree = ast.parse(SAMPLE)
    probes = []
    add_probes(tree, sample, probes)
    hits = bytearray(len(probes))
    exec(compile(tree, sample, "exec"), {HITS: hits})
    lines_run = {line for (_, lines), hit in zip(probes, hits, strict=True) if hit for line in lines}

    _, statements, _, missing, _ = traced.analysis2(str(sample))
    assert missing == [13, 14, 17, 18, 24]
    assert sorted(set(statements) - lines_run) == missing
