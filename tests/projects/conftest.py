import pytest

from support.downloads import reach_indexes


@pytest.fixture(autouse=True)
def installers(isolated_environment, monkeypatch):
    reach_indexes(monkeypatch)
