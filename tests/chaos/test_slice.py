import pytest

from support.chaos import FAULTS, design, run_trial

SEEDS = range(0, 6 * len(FAULTS), 3)
WEEKLY = [pytest.param(seed, marks=pytest.mark.weekly) for seed in SEEDS[len(FAULTS) :]]


@pytest.mark.slow
@pytest.mark.parametrize("seed", [*SEEDS[: len(FAULTS)], *WEEKLY], ids=lambda seed: " at ".join(design(seed)))
def test_the_promises_hold_through_a_fault_and_a_resume(seed, tmp_path):
    broken = run_trial(seed, tmp_path)
    if broken is None:
        pytest.skip("a small disk needs a mount namespace")
    assert broken == []
