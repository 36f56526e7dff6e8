from swarm_runner.locations import find_repository
from swarm_runner.model import Conversation
from swarm_runner.worktree.pool import claim_worktree


def test_an_attempt_goes_to_the_worktree_of_its_conversation_if_that_is_free(project, attempt):
    repository = find_repository(project.root)
    with claim_worktree(repository):
        attempt('pwd > "$SCRATCH/home"; swarm-runner blocked "How hot?"')
    home = (project.scratch / "home").read_text().strip()
    conversation = Conversation(agent="any", id="1", directory=home)

    assert attempt("touch a; pwd", conversation=conversation).summary.strip() == home
    with claim_worktree(repository, repository.worktrees_dir / "swarm-2"):
        elsewhere = attempt("touch b; pwd", scope="b", conversation=conversation)
    assert (elsewhere.status, elsewhere.summary.strip() == home) == ("done", False)
