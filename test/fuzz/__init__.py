"""Fuzzing, and builds of the extension under the sanitizers. See test/fuzz/run --help."""
