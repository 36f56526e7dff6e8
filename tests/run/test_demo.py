from support.project import git


def test_the_demo_ends_with_a_merged_green_branch(project, tmp_path):
    done = project.json("demo", tmp_path / "demo", cwd=project.scratch)
    assert [scope["attempts"] for scope in done["scopes"]] == [1, 1, 1, 1, 1, 2, 1, 1]
    assert len(done["integration"]["merged"]) == 8
    assert git(tmp_path / "demo/remote.git", "rev-parse", "swarm/demo-merged") == done["integration"]["commit"]
