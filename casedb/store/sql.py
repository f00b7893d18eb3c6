"""DuckDB files and tables, written so that users' text never becomes SQL."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
import pandas as pd

Connection = duckdb.DuckDBPyConnection
OFFLINE: dict = {"autoinstall_known_extensions": False, "autoload_known_extensions": False, "threads": 1}
# DuckDB's own default is a format that older clients refuse
_FOR_ANY_CLIENT = {"storage_compatibility_version": "v1.0.0"}


def quoted(name: str) -> str:
    return '"' + name.replace('"', '""').replace("\0", "") + '"'


@contextmanager
def new_database(path: Path) -> Iterator[Connection]:
    """Write under another name and then rename, because a writer locks out every reader."""
    path.parent.mkdir(parents=True, exist_ok=True)
    unfinished = path.with_name(f".{path.name}.unfinished")
    for leftover in (unfinished, unfinished.with_name(f"{unfinished.name}.wal")):
        leftover.unlink(missing_ok=True)
    with duckdb.connect(unfinished, config=OFFLINE | _FOR_ANY_CLIENT) as connection:
        yield connection
    unfinished.replace(path)


def execute_with(connection: Connection, statement: str, rows: pd.DataFrame) -> None:
    """Run a statement that reads the given rows as the table `given`."""
    connection.register("given", rows)
    connection.execute(statement)
    connection.unregister("given")


def create_table(connection: Connection, name: str, rows: pd.DataFrame, schema: str = "main") -> None:
    # DuckDB guesses a column's type from a sample, which may miss its only text
    texts = [key for key in rows if rows[key].dtype == object and rows[key].map(type).eq(str).any()]
    statement = f"CREATE TABLE IF NOT EXISTS {schema}.{quoted(name)} AS FROM given"
    execute_with(connection, statement, rows.astype(dict.fromkeys(texts, "string")))
