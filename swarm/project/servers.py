"""Writes `[services]` for PostgreSQL, MySQL and Redis: a throw-away server from this machine's own programs."""

import re
import shutil
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from swarm.project.addresses import Addresses, Engine, Part, Url
from swarm_runner.model import Service

NOT_STARTED = "true"
"""The `start` of a server that cannot run here. Its `env` leads nowhere, which is safer than to the user's own."""
PACKAGES: dict[Engine, str] = {"postgres": "PostgreSQL", "mysql": "MariaDB or MySQL", "redis": "Redis"}
_DEFAULT_DATABASE = "app"
_PORT = "$SWARM_SERVICE_PORT"
_USERS: dict[Engine, str] = {"postgres": "postgres", "mysql": "swarm", "redis": ""}
_DEBIANS_POSTGRES = "/usr/lib/postgresql"


def service_for(engine: Engine, addresses: Addresses) -> Service:
    named = [*(url.database for url in addresses.urls.values()), *addresses.databases.values()]
    databases = list(dict.fromkeys(name or _DEFAULT_DATABASE for name in named or [""]))
    start, ready = _SCRIPTS[engine](databases)
    return Service(start=start, ready=ready, env=_env(engine, addresses, databases[0]))


def without_server(service: Service) -> Service:
    return Service(start=NOT_STARTED, env=service.env)


def _env(engine: Engine, addresses: Addresses, first_database: str) -> dict[str, str]:
    user = _USERS[engine]
    values: dict[Part, str] = {"host": "127.0.0.1", "port": _PORT, "user": user, "password": user}
    env = {}
    if engine == "postgres":
        env = {"PGHOST": "127.0.0.1", "PGPORT": _PORT, "PGUSER": user, "PGDATABASE": first_database}
    if engine == "mysql":
        env = {"MYSQL_HOST": "127.0.0.1", "MYSQL_TCP_PORT": _PORT}
    for name, part in addresses.parts.items():
        if part != "database":
            env[name] = values[part]
        elif engine != "redis":
            env[name] = addresses.databases[name] or _DEFAULT_DATABASE
    for name in [name for name, part in addresses.parts.items() if part == "host"]:
        port = re.sub(r"(HOST(NAME)?|SERVER)$", "PORT", name)
        if port not in env and engine == "postgres":
            # The port may be fixed in the code. As a socket's folder, this host still cannot be the user's server.
            env[name] = "$SWARM_SERVICE_DIR"
        env[port] = _PORT
    urls = addresses.urls
    if not urls and not addresses.parts:  # CI only names the image
        urls = {"REDIS_URL" if engine == "redis" else "DATABASE_URL": Url(engine, "")}
    return env | {name: _url(engine, url) for name, url in urls.items()}


def _url(engine: Engine, url: Url) -> str:
    place = f"127.0.0.1:{_PORT}"
    user = _USERS[engine]
    if engine == "redis":
        return f"{url.scheme.replace('rediss', 'redis')}://{place}/{url.database or 0}"
    database = url.database or _DEFAULT_DATABASE
    if url.scheme.startswith("jdbc:"):
        return f"{url.scheme}://{place}/{database}?user={user}&password={user}"
    return f"{url.scheme}://{user}:{user}@{place}/{database}"


def _postgres(databases: Sequence[str]) -> tuple[str, str | None]:
    lines = []
    if not shutil.which("initdb"):
        if not any(Path(_DEBIANS_POSTGRES).glob("*/bin/initdb")):
            return NOT_STARTED, None
        lines.append(f'PATH="$(ls -dv {_DEBIANS_POSTGRES}/*/bin | tail -n 1):$PATH"')
    lines.append("$SWARM_UNPRIVILEGED initdb --auth=trust --username=postgres --encoding=UTF8 --no-sync data")
    lines += [
        f"""echo 'CREATE DATABASE "{name}"' | $SWARM_UNPRIVILEGED postgres --single -F -D data postgres"""
        for name in databases
        if name != "postgres"
    ]
    lines.append(f'$SWARM_UNPRIVILEGED postgres -F -D data -h 127.0.0.1 -p {_PORT} -k "$PWD"')
    return _script(lines), f"pg_isready -h 127.0.0.1 -p {_PORT}"


def _mysql(databases: Sequence[str]) -> tuple[str, str | None]:
    lines = []
    server = next(
        (name for name in ("mariadbd", "mysqld") if shutil.which(name) or Path("/usr/sbin", name).exists()), ""
    )
    if not server:
        return NOT_STARTED, None
    if not shutil.which(server):
        lines.append('PATH="$PATH:/usr/sbin"')
    statements = ["CREATE USER swarm@'127.0.0.1' IDENTIFIED BY 'swarm';", "GRANT ALL ON *.* TO swarm@'127.0.0.1';"]
    statements += [f"CREATE DATABASE IF NOT EXISTS `{name}`;" for name in databases]
    lines += ["cat > first.sql <<'END'", *statements, "END"]
    options = '--no-defaults --datadir="$PWD/data" --tmpdir="$PWD"'
    listening = f'--socket="$PWD/socket" --bind-address=127.0.0.1 --port={_PORT} --init-file="$PWD/first.sql"'
    if server == "mariadbd":
        lines.append(f"$SWARM_UNPRIVILEGED mariadb-install-db {options} --skip-test-db")
        lines.append(f"$SWARM_UNPRIVILEGED mariadbd {options} {listening}")
    else:
        lines.append(f"$SWARM_UNPRIVILEGED mysqld {options} --initialize-insecure")
        lines.append(f"$SWARM_UNPRIVILEGED mysqld {options} {listening} --mysqlx=off")
    client = "mariadb" if server == "mariadbd" else "mysql"
    return _script(lines), f"{client} --no-defaults -h 127.0.0.1 -P {_PORT} -u swarm -pswarm -e 'SELECT 1'"


def _redis(_: Sequence[str]) -> tuple[str, str | None]:
    name = next((name for name in ("redis", "valkey") if shutil.which(f"{name}-server")), None)
    if name is None:
        return NOT_STARTED, None
    return f'{name}-server --bind 127.0.0.1 --port {_PORT} --dir "$SWARM_SERVICE_DIR"', f"{name}-cli -p {_PORT} ping"


def _script(lines: Sequence[str]) -> str:
    return "".join(f"{line}\n" for line in ["set -e", 'cd "$SWARM_SERVICE_DIR"', *lines])


_SCRIPTS: Mapping[Engine, Callable[[Sequence[str]], tuple[str, str | None]]] = {
    "postgres": _postgres,
    "mysql": _mysql,
    "redis": _redis,
}
