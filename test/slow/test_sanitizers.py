"""The pg_regress suite, against a build with assertions, AddressSanitizer and UBSan."""

import re
import tempfile
from pathlib import Path

from fuzz.sanitized import SanitizedInstallation
from support import PROJECT_ROOT, TestCase, run

# The first line of a report, and its stack.
REPORT = re.compile(r"^.*(?:ERROR: AddressSanitizer|runtime error:|TRAP:).*(?:\n.*){0,15}", re.M)


class Sanitizers(TestCase):
    def test_regression_suite(self):
        run(PROJECT_ROOT / "tools/install-packages", "fuzz")
        installation = SanitizedInstallation()
        self.addCleanup(installation.close)
        cluster = self.new_cluster(installation, launcher=installation.launcher)

        with tempfile.TemporaryDirectory() as output:
            done = cluster.run("make", "--silent", "installcheck",
                               f"EXTRA_REGRESS_OPTS=--outputdir={output}", cwd=PROJECT_ROOT,
                               check=False)
            differences = "".join(path.read_text(encoding="utf-8", errors="replace")[:5000]
                                  for path in Path(output).glob("regression.diffs"))
        reports = REPORT.findall(cluster.log_file.read_text(encoding="utf-8", errors="replace"))
        self.assertFalse(bool(reports), "\n\n".join(reports))
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr + differences)
        self.assertRegex(done.stdout, r"All \d+ tests passed")
