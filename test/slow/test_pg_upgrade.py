"""pg_upgrade within one version, which takes the same path as one across versions."""

from fixtures.upgrade import assert_upgrade_keeps_everything
from support import Installation, TestCase


class PgUpgrade(TestCase):
    def test_keeps_everything(self):
        assert_upgrade_keeps_everything(self, Installation(), Installation())
