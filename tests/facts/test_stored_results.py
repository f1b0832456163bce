"""The results that an imported file stores."""

from helpers import reach
from worked import storm, worked

from checker.model.figures import Figure
from checker.model.site import ORIGIN_KEY, Origin

STORED = Figure("pipe", "P", "flow", "cfs", 4.2, 0.01, "p.stm:40", "Hydraflow")

test_a_stored_result = worked(
    storm([reach("P", "A", "B", 100, 2, 1, flow=4.5)], **{ORIGIN_KEY: Origin(figures=(STORED,))}),
    {"figure": {"P": {"by_other_method": True, "printed": 4.2, "computed": 4.5}}},
)
