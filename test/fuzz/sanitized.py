"""A private installation whose unitsafe has assertions, AddressSanitizer and UBSan."""

import os
import platform
import shlex
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sandbox import PROJECT_ROOT, CommandError, PrivateInstallation, run

COMPILER_FLAGS = (
    "-O1", "-g", "-fPIC", "-fno-omit-frame-pointer", "-fno-strict-aliasing",
    "-fsanitize=address,undefined", "-fno-sanitize-recover=all",
    # The server's headers call through function pointers of other types.
    "-fno-sanitize=function",
    "-DUSE_ASSERT_CHECKING", '-DUNITSAFE_VERSION="0"', f"-I{PROJECT_ROOT / 'src'}",
)

# The server frees nothing at exit, and measures its stack by the addresses of local variables.
ASAN_OPTIONS = "detect_leaks=0:detect_stack_use_after_return=0:abort_on_error=1"


def runtime_library(name: str, suffix: str) -> Path:
    """One of clang's runtime libraries, under either of the layouts that it may have."""
    for file in (f"libclang_rt.{name}-{platform.machine()}{suffix}", f"libclang_rt.{name}{suffix}"):
        path = Path(run("clang", f"-print-file-name={file}").stdout.strip())
        if path.is_absolute():
            return path
    raise CommandError(f"clang has no {name} library; run tools/install-packages fuzz")


class SanitizedInstallation(PrivateInstallation):
    """The sanitized library is built outside the source tree, and replaces the ordinary one."""

    def __init__(self, *, sources: Sequence[Path] = (), compile_flags: Sequence[str] = (),
                 link_flags: Sequence[str | Path] = ()) -> None:
        super().__init__()
        self.install()
        flags = [*COMPILER_FLAGS, *compile_flags,
                 *shlex.split(run(self.pg_config, "--cppflags").stdout), "-U_FORTIFY_SOURCE",
                 "-isystem", str(self.directory("INCLUDEDIR-SERVER"))]
        library = self.directory("PKGLIBDIR") / "unitsafe.so"

        with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(os.cpu_count()) as pool:
            def compile_source(source: Path) -> Path:
                output = Path(scratch, f"{source.parent.name}-{source.stem}.o")
                run("clang", *flags, "-c", source, "-o", output)
                return output

            objects = pool.map(compile_source, [*PROJECT_ROOT.glob("src/**/*.c"), *sources])
            run("clang", "-shared", "-fsanitize=address,undefined", "-shared-libasan", *objects,
                *link_flags, "-lm", "-o", library)
        preload = self.root / "preload.so"
        run("clang", "-shared", "-fPIC", Path(__file__).with_name("preload.c"), "-o", preload)
        for built in (library, preload):
            built.chmod(0o755)

        # Goes before a server's command: the server is not instrumented, so it has to load ASan.
        self.launcher = ["env", f"LD_PRELOAD={runtime_library('asan', '.so')}:{preload}",
                         f"ASAN_OPTIONS={ASAN_OPTIONS}", "UBSAN_OPTIONS=print_stacktrace=1"]
