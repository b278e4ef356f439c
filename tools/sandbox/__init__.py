"""Private PostgreSQL installations and throwaway clusters, for the tools, tests and benchmark."""

from .cluster import Cluster, Server
from .installation import Installation, PrivateInstallation
from .system import PROJECT_ROOT, CommandError, run

__all__ = [
    "PROJECT_ROOT", "Cluster", "CommandError", "Installation", "PrivateInstallation", "Server",
    "run",
]
