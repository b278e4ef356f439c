"""The tour that tools/demo shows."""

from support import PROJECT_ROOT, DatabaseTestCase
from support.tour import assert_tour_ran


class Tour(DatabaseTestCase):
    def test_shows_right_results_and_refusals(self):
        script = (PROJECT_ROOT / "tools/tour.sql").read_text()
        done = self.db.run("psql", "-X", "--set=VERBOSITY=sqlstate", input=script, cwd=PROJECT_ROOT)
        assert_tour_ran(self, done)
        self.assertEqual(done.stderr.split(),
                         ["ERROR:", "22U01", "ERROR:", "22U01", "ERROR:", "22U02"])
