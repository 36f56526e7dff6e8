"""The connection, its transactions and the schema's version."""

import sqlite3
import threading
from collections.abc import Iterator, Sequence, Sized
from contextlib import contextmanager
from pathlib import Path

from swarm.store.doorbell import Doorbell, ring
from swarm_runner.errors import SwarmError
from swarm_runner.locations import Repository, find_repository
from swarm_runner.system.files import locked

SCHEMA_VERSION = 1
"""The files `schema/<n>-*.sql` take a database from version n - 1 to n."""
_SCHEMA = Path(__file__).parent / "schema"


class _Session(threading.local):
    """What each thread has of its own."""

    connection: sqlite3.Connection | None = None
    topics: set[str] | None = None
    """What to ring once the open transaction commits. None outside a transaction."""


class Store:
    """A repository's database. Threads may share it: each gets a connection of its own."""

    def __init__(self, repository: Repository) -> None:
        self.repository = repository
        self.folder = repository.state_dir
        self._session = _Session()
        self._turn = threading.Lock()
        """SQLite's waiters poll for its lock, and among many threads some would never get it."""

    @classmethod
    def open(cls, start: Path | None = None) -> "Store":
        return cls(find_repository(start))

    def run_dir(self, run: str) -> Path:
        return self.folder / "runs" / run

    def execute(self, sql: str, parameters: Sequence[object] = ()) -> sqlite3.Cursor:
        if self._session.connection is None:
            self._session.connection = _connect(self.folder)
        return self._session.connection.execute(sql, parameters)

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Hold the write lock and commit everything or nothing. An inner transaction joins the outer one."""
        if self._session.topics is not None:
            yield
            return
        with self._turn:
            connection = self.execute("BEGIN IMMEDIATE").connection
            topics: set[str] = set()
            self._session.topics = topics
            try:
                yield
                connection.execute("COMMIT")
            finally:
                self._session.topics = None
                connection.rollback()  # does nothing after a commit
        for topic in topics:
            self.ring(topic)

    def ring(self, topic: str) -> None:
        """Wake the topic's listeners. In a transaction, that waits for the commit, so that they find the change."""
        if self._session.topics is None:
            ring(self.folder / "bells", topic)
        else:
            self._session.topics.add(topic)

    def listen(self, *topics: str) -> Doorbell:
        """Listen first and read after, so that no change falls between the two."""
        return Doorbell(self.folder / "bells", topics)


def placeholders(values: Sized) -> str:
    """One `?` for each value, to put in an SQL `IN (...)`."""
    return ", ".join("?" * len(values))


def _connect(folder: Path) -> sqlite3.Connection:
    folder.mkdir(parents=True, exist_ok=True)
    connection = sqlite3.connect(folder / "swarm.db", timeout=60, isolation_level=None)
    connection.row_factory = sqlite3.Row
    if _version(connection) != SCHEMA_VERSION:
        with locked(folder / "schema.lock"):
            _migrate(connection, folder)
    connection.execute("PRAGMA synchronous = NORMAL")
    connection.execute("PRAGMA foreign_keys = ON")
    return connection


def _version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def _migrate(connection: sqlite3.Connection, folder: Path) -> None:
    found = _version(connection)
    if found > SCHEMA_VERSION:
        raise SwarmError(
            f"{folder / 'swarm.db'} was written by a newer swarm (schema {found}; this one reads {SCHEMA_VERSION}): "
            "upgrade swarm."
        )
    connection.execute("PRAGMA journal_mode = WAL")
    for version in range(found + 1, SCHEMA_VERSION + 1):
        files = sorted(_SCHEMA.glob(f"{version}-*.sql"))
        script = "\n".join(file.read_text() for file in files)
        connection.executescript(f"BEGIN IMMEDIATE;\n{script}\nPRAGMA user_version = {version};\nCOMMIT;")
