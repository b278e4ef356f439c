"""A short run of the fuzzer on each target. test/fuzz/run makes a longer one."""

from fuzz.fuzzer import TARGETS, Fuzzer
from support import PROJECT_ROOT, TestCase, run

SECONDS = 10
SEED = 1
# The harness alone has fewer, so reaching this shows that coverage guides the fuzzer.
FEWEST_EDGES = 300


class Fuzz(TestCase):
    def test_accepted_input_reads_back_and_no_error_is_internal(self):
        run(PROJECT_ROOT / "tools/install-packages", "fuzz")
        fuzzer = Fuzzer()
        self.addCleanup(fuzzer.close)
        for target in TARGETS:
            with self.subTest(target):
                result = fuzzer.run(target, SECONDS, SEED)
                self.assertFalse(result.failure, result.failure)
                self.assertGreater(result.edges, FEWEST_EDGES)
