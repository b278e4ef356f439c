"""What a right run of tools/tour.sql prints, wherever the extension came from."""

import subprocess
import unittest

# Worked out from tools/tour.csv.
RESULTS = (
    r"54 degF +\| +41 degF +\| +0\.32 in +\| +11 mph +\| +1014\.2 hPa",  # 14.71 * 68.94757 hPa
    r"Bergen +\| 2025-03-11 \| +25\.4 mm *\n Seattle +\| 2025-03-11 \| +1\.00 in",
    r"38\.6 km/h +\| +3048 L",  # 24 * 1.609344; 0.0254 m * 120 m^2
    r"88\.144 mm +\| +63 km/h +\| +12\.8 degC",  # 53.6 mm + 1.36 in; (78.9 + 36.67) / 9
    r"12\.2 degC +\| +13 delta_degF +\| +7\.2 delta_degC",
)
REFUSALS = 3


def assert_tour_ran(test: unittest.TestCase, done: subprocess.CompletedProcess[str]) -> None:
    for result in RESULTS:
        test.assertRegex(done.stdout, result)
    test.assertEqual(done.stderr.count("ERROR:"), REFUSALS, done.stderr)
