"""Base classes of the tests."""

import contextlib
import time
import unittest
from collections.abc import Callable, Iterator
from typing import Any

import psycopg

from sandbox import Cluster, Installation, Server

from .database import Database, Parameters, Query, Row


class TestCase(unittest.TestCase):
    """Makes databases and clusters that last until the end of the test."""

    def new_database(self, server: Server | None = None, **options: Any) -> Database:
        """A fresh database, by default on the shared server. Options as for Database.create."""
        database = Database.create(server or Server.current(), **options)
        # A cluster of the test's own may be stopped by then, and is removed whole.
        self.addCleanup(database.disconnect if isinstance(server, Cluster) else database.drop)
        return database

    def new_cluster(self, installation: Installation | None = None, **options: Any) -> Cluster:
        """A further running server. Options as for Cluster."""
        cluster = Cluster(installation, **options)
        self.addCleanup(cluster.close)
        return cluster.start()

    def require_extension(self, name: str) -> None:
        """Skip the test unless the server has this other extension."""
        directory = Installation().directory("SHAREDIR") / "extension"
        if not (directory / f"{name}.control").exists():
            self.skipTest(f'the extension "{name}" is not installed')

    def wait_until(self, condition: Callable[[], object], seconds: float = 60) -> None:
        deadline = time.monotonic() + seconds
        while not condition():
            if time.monotonic() > deadline:
                self.fail(f"the condition was still false after {seconds} s")
            time.sleep(0.05)

    @contextlib.contextmanager
    def raises_sqlstate(self, sqlstate: str) -> Iterator[None]:
        """Assert that the block fails with this SQLSTATE."""
        with self.assertRaises(psycopg.Error) as caught:
            yield
        self.assertEqual(caught.exception.diag.sqlstate, sqlstate, str(caught.exception))


class DatabaseTestCase(TestCase):
    """Gives each test a fresh database with the extension, as `self.db`."""

    encoding = "UTF8"
    schema: str | None = None

    def setUp(self) -> None:
        super().setUp()
        self.db = self.new_database(encoding=self.encoding, schema=self.schema)

    def execute(self, query: Query, parameters: Parameters = None) -> psycopg.Cursor[Row]:
        return self.db.execute(query, parameters)

    def rows(self, query: Query, parameters: Parameters = None) -> list[Row]:
        return self.db.rows(query, parameters)

    def value(self, query: Query, parameters: Parameters = None) -> Any:
        return self.db.value(query, parameters)

    def assert_sqlstate(self, sqlstate: str, query: Query,
                        parameters: Parameters = None) -> psycopg.Error:
        """Assert that a query fails with this SQLSTATE. The error's `diag` has detail and hint."""
        with self.raises_sqlstate(sqlstate):
            try:
                self.execute(query, parameters)
            except psycopg.Error as error:
                failure = error
                raise
        return failure
