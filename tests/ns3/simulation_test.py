"""A real simulation does the same, event for event, on our schedulers as on ns-3's default."""

import os
import unittest

from tool import BUILD, ToolTest

# ns-3 leaves cycles of references behind, and its libraries repeat some globals.
ENVIRONMENT = {**os.environ, "ASAN_OPTIONS": "detect_leaks=0:detect_odr_violation=0"}


class Simulation(ToolTest):
    def events(self, *flags):
        return self.run_program(BUILD / "tests/ns3_simulation", *flags, env=ENVIRONMENT).stdout.splitlines()

    def test_the_order_is_the_default_schedulers(self):
        default, *expected = self.events()
        self.assertEqual(default, "ns3::MapScheduler")
        for kind in ("packet", "timer"):
            self.assertGreater(sum(line.startswith(kind) for line in expected), 5000)
        for name in ("mrgraph::FlexScheduler", "mrgraph::QuickScheduler"):
            chosen, *found = self.events(f"--SchedulerType={name}")
            self.assertEqual((chosen, len(found)), (name, len(expected)))
            self.assertIsNone(next((pair for pair in zip(found, expected, strict=True) if pair[0] != pair[1]), None))


if __name__ == "__main__":
    unittest.main()
