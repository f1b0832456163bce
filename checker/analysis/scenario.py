"""One loading of the network: a storm, or a flow of sewage."""

from dataclasses import dataclass

from checker.model.scenarios import FLOW_NAMES, storm_name
from criteria.schema import SewerFlow as SewerFlow


@dataclass(frozen=True)
class Scenario:
    """`storm` is a return period in years. The default is the design scenario of either system."""

    flow: SewerFlow = "peak_wet"
    storm: float | None = None

    @property
    def name(self) -> str:
        """
        >>> Scenario(storm=100.0).name, Scenario(flow="peak_dry").name
        ('100-year', 'peak dry weather')
        """
        return FLOW_NAMES[self.flow] if self.storm is None else storm_name(self.storm)


DESIGN = Scenario()
