"""What flows into the network."""

from typing import Self

from pydantic import Field, model_validator

from checker.model.fields import CONVENTION, Amount, Area, Element, Flow, Text, about

_COUNTS = ("dwelling_units", "area", "edu", "beds", "students")


class Load(Element):
    """One inflow at one node."""

    node: Text = Field(description="Where it enters.")
    name: Text | None = about("What it is, for the report.")
    flow: Flow | None = about("A design flow, added as it is and never peaked.")
    average_flow: Flow | None = about("Average dry-weather flow.")
    land_use: Text | None = about("A land use from the ruleset's table.")
    dwelling_units: Amount | None = about("Number of dwellings.")
    area: Area | None = about("Tributary area.")
    edu: Amount | None = about("Equivalent dwelling units.")
    beds: Amount | None = about("Hospital beds, where the ruleset counts them.")
    students: Amount | None = about("Students, where the ruleset counts them.")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        given = [name for name in ("flow", "average_flow") if getattr(self, name) is not None]
        if self.land_use is not None or self.edu is not None:
            given.append("edu" if self.land_use is None else "land_use")
        if len(given) > 1:
            raise ValueError(
                f"It gives both '{given[0]}' and '{given[1]}'. Keep one, or make them two loads."
            )
        if not given and all(getattr(self, name) is None for name in _COUNTS):
            raise ValueError("It gives no flow. Add flow, average_flow, edu or land_use.")
        if given and given != ["flow"] and not CONVENTION.get().sanitary:
            raise ValueError(
                f"'{given[0]}' is for a sanitary site. Give 'flow', or change the site's system."
            )
        return self
