"""A database on a throwaway server, with one connection and short ways to query it."""

import subprocess
import uuid
from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import psycopg
from psycopg import sql

from sandbox import Server

Row = tuple[Any, ...]
Query = str | sql.SQL | sql.Composed
Parameters = Sequence[Any] | Mapping[str, Any] | None


class Database:
    """An existing database. Without parameters, a query's % signs need no doubling."""

    def __init__(self, server: Server, name: str = "postgres") -> None:
        self.server = server
        self.name = name
        self.conninfo = server.conninfo(name)
        self._connections: list[psycopg.Connection[Row]] = []

    @staticmethod
    def create(server: Server, *, name: str | None = None, encoding: str = "UTF8",
               schema: str | None = None, extension: bool = True) -> "Database":
        """Make a database with unitsafe. A `schema` holds it and ends the default search_path."""
        database = Database(server, name or f"test_{uuid.uuid4().hex[:12]}")
        server.run("createdb", "--template=template0", f"--encoding={encoding}", database.name)
        if schema:
            names = {"schema": sql.Identifier(schema), "database": sql.Identifier(database.name)}
            if schema not in ("public", "pg_catalog"):
                database.execute(sql.SQL("CREATE SCHEMA {schema}").format(**names))
            database.execute(sql.SQL("ALTER DATABASE {database} SET search_path = public, {schema}")
                             .format(**names))
        if extension:
            database.execute(sql.SQL("CREATE EXTENSION unitsafe SCHEMA {}")
                             .format(sql.Identifier(schema or "public")))
        database.disconnect()
        return database

    def connect(self, **options: Any) -> psycopg.Connection[Row]:
        """A further connection: in autocommit, in UTF8, and preparing nothing unasked."""
        defaults: dict[str, Any] = {"autocommit": True, "prepare_threshold": None,
                                    "client_encoding": "UTF8"}
        self._connections.append(psycopg.connect(self.conninfo, **{**defaults, **options}))
        return self._connections[-1]

    @cached_property
    def connection(self) -> psycopg.Connection[Row]:
        """The connection that the methods below use, opened on first use."""
        return self.connect()

    def disconnect(self) -> None:
        """Close every connection. The next query opens a new one, as is needed after a restart."""
        while self._connections:
            self._connections.pop().close()
        self.__dict__.pop("connection", None)

    def drop(self) -> None:
        self.disconnect()
        self.server.run("dropdb", "--force", self.name)

    def execute(self, query: Query, parameters: Parameters = None) -> psycopg.Cursor[Row]:
        return self.connection.execute(query, parameters)

    def rows(self, query: Query, parameters: Parameters = None) -> list[Row]:
        return self.execute(query, parameters).fetchall()

    def column(self, query: Query, parameters: Parameters = None) -> list[Any]:
        return [value for value, in self.rows(query, parameters)]

    def value(self, query: Query, parameters: Parameters = None) -> Any:
        """The result of a query of exactly one row and column. A quantity comes as its text."""
        value, = self.column(query, parameters)
        return value

    def run(self, *command: str | Path, **options: Any) -> subprocess.CompletedProcess[str]:
        """Run a client, such as psql or pg_dump, against this database."""
        return self.server.run(*command, database=self.name, **options)
