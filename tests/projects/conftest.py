import pytest

from support.downloads import reach_indexes
from support.project import use_sandbox


@pytest.fixture(autouse=True)
def installers(isolated_environment, monkeypatch):
    use_sandbox()
    reach_indexes(monkeypatch)
