"""A change, file by file, as the dashboard gets it."""

import json
from dataclasses import asdict

from swarm.serve.diffs import MAX_FILE_CHARACTERS, file_diffs, for_first_look
from swarm_runner.git import Git


def test_each_file_gets_its_own_patch_whatever_happened_to_it(project):
    start = project.commit({"becomes-a-link": "text\n", "old name": "same\n" * 9, "goes": "bye\n"})
    (project.root / "becomes-a-link").unlink()
    (project.root / "becomes-a-link").symlink_to("README.md")
    (project.root / "old name").rename(project.root / "renamed")
    (project.root / "goes").unlink()
    (project.root / "README.md").chmod(0o755)
    (project.root / "latin").write_bytes(b"caf\xe9\n")
    (project.root / "picture").write_bytes(b"\0\1")
    project.write({"Cargo.lock": "pinned\n", "a patch": "diff --git a/x b/x\n", "wide": "x" * MAX_FILE_CHARACTERS})
    project.git("add", "-A")
    project.git("commit", "-qm", "All sorts")

    files = file_diffs(Git(project.root), start, project.git("rev-parse", "HEAD"), [])
    assert len(files) == 9
    for file in files:
        assert file.path in file.patch.partition("\n")[0]
        assert file.is_cut == (file.path == "wide")
        json.dumps(asdict(file), ensure_ascii=False).encode()

    last = for_first_look(files)[-1]
    assert (last.path, last.patch) == ("Cargo.lock", None)
    assert "+pinned" in files[last.index].patch
