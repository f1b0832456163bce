"""Systems of force mains."""

import numpy as np

from checker.hydraulics.pumping import Main, PumpedSystem, Source


def test_systems_are_alike_only_if_all_but_their_node_numbers_is():
    def system(first, level=90.0, head=40.0, joined=True):
        mains = [
            Main(first, first + 1 if joined else None, 1, 3.0, 1.85, 95, 99, 0),
            Main(first + 1, None, 1, 2.0, 1.85, 99, 110, 0),
        ]
        curve = np.array([[0, 60], [1, head]])
        return PumpedSystem(mains, [Source(first, 0.4, level, np.nan, curves=(curve,))]).likeness

    assert system(3) == system(70)
    others = system(3, level=90.001), system(3, head=40.000000001), system(3, joined=False)
    assert len({system(3), *others}) == 4
