"""Every workload of the benchmark runs, and gets the same answer from every type."""

import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from support import PROJECT_ROOT, run


class Benchmark(unittest.TestCase):
    def test_small_run_agrees_and_writes_its_report(self):
        with tempfile.TemporaryDirectory() as directory:
            markdown, svg = Path(directory, "result.md"), Path(directory, "result.svg")
            run(PROJECT_ROOT / "bench/run", "--rows=5000", "--rounds=1", f"--markdown={markdown}",
                f"--svg={svg}", "--types=numeric,unit,quantity,untyped")
            self.assertRegex(markdown.read_text(), r"\| sum, mixed units .* \d\.\d\d \(.*\) \|")
            self.assertIn("sum, mixed units", ElementTree.parse(svg).getroot().itertext())
