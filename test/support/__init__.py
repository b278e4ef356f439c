"""What the Python tests share. They run under tools/with-server, usually through tools/test."""

from sandbox import (PROJECT_ROOT, Cluster, CommandError, Installation, PrivateInstallation,
                     Server, run)

from .database import Database
from .testcase import DatabaseTestCase, TestCase

__all__ = [
    "PROJECT_ROOT", "Cluster", "CommandError", "Database", "DatabaseTestCase", "Installation",
    "PrivateInstallation", "Server", "TestCase", "run",
]
