"""The design storm."""

from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from checker.model.fields import (
    MOST_POINTS,
    Amount,
    Area,
    Duration,
    Element,
    Elevation,
    Factor,
    Flow,
    Intensity,
    Measure,
    Minutes,
    Text,
    about,
)
from checker_common.validation import Record
from criteria.schema import as_list

LONGEST_SIMULATION = 30 * 86400  # s
MOST_STORMS = 100
BY_ID = ("tailwater", "inflows", "pipe_flows", "subarea_flows")  # what a storm states by id
TimeStep = Annotated[float, Measure("s", "s", "positive")]
RainDepth = Annotated[float, Measure("in", "mm", "positive", 5)]  # up to 5 ft


class IdfFormula(Record):
    """Intensity = a / (t + b)^c, with t and b in minutes."""

    a: Intensity = Field(description="Numerator, in the units of the intensity.")
    b: Minutes = Field(0.0, description="Time offset.")
    c: Amount = Field(1.0, description="Exponent.")


class Rainfall(Record):
    """The design storm."""

    return_period: Factor | None = about("In years.")
    idf: tuple[tuple[Duration, Intensity], ...] | None = about(
        "Points of [minutes, in/h].", most=MOST_POINTS
    )
    formula: IdfFormula | None = about("In place of `idf`.")

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        if self.idf is not None and self.formula is not None:
            raise ValueError("The rainfall has both 'idf' and 'formula'. Keep one.")
        if self.idf is not None and (
            not self.idf or any(t2 <= t1 or i2 > i1 for (t1, i1), (t2, i2) in pairwise(self.idf))
        ):
            raise ValueError(
                "'idf' needs [duration, intensity] points with duration rising and intensity"
                " falling. Sort them, and check which is which."
            )
        return self

    @property
    def curve(self) -> dict[str, Any]:
        return {"idf": self.idf, "formula": self.formula}

    @property
    def has_curve(self) -> bool:
        return bool(self.idf or self.formula)

    @property
    def needs(self) -> str:
        """What to add where there is no curve."""
        return "rainfall, with idf or formula"


class UnknownRainfall(Rainfall):
    """Stands for a storm whose curve the site `lacks`."""

    lacks: str

    @property
    def needs(self) -> str:
        return self.lacks


class Storm(Rainfall):
    """One of several storms."""

    return_period: Factor = Field(description="In years.")
    tailwater: dict[Text, Elevation] = Field({}, description="Its levels at outfalls, by id.")
    inflows: dict[Text, Flow] = Field(
        {}, description="Its flows in place of those given for loads, by node or by load name."
    )
    pipe_flows: dict[Text, Flow] = Field({}, description="Its flows in pipes or channels, by id.")
    subarea_flows: dict[Text, Flow] = Field({}, description="Its peaks of subareas, by id.")

    @property
    def stated(self) -> bool:
        """A return period alone says nothing of a storm."""
        return self.has_curve or any(getattr(self, key) for key in BY_ID)


class Subarea(Element):
    """Part of a watershed whose flows an agency has furnished. Loads take a share by area."""

    id: Text = Field(description="Its name.")
    area: Area = Field(gt=0, description="Its whole area.")
    peak_flow: Flow = Field(description="Its own peak, for catch basins and their connectors.")
    added_flow: Flow | None = about("How much it raises the main line's flow.")


class Simulation(Record):
    """Settings for unsteady routing."""

    duration: Duration | None = about("How long to run; if not given, until the storm has passed.")
    time_limit: Duration | None = about("How long the engine may work: 20 min if not given.")
    time_step: TimeStep | None = about("If not given, 0.5 s, or less for very short conduits.")
    losses: bool | None = about(
        "Whether losses at structures count. If not given, the ruleset says."
    )
    watch: Annotated[
        tuple[Text, ...], BeforeValidator(as_list, json_schema_input_type=Text | list[Text])
    ] = Field((), description="Nodes and conduits whose flow and level are plotted against time.")

    @model_validator(mode="after")
    def _of_sensible_length(self) -> Self:
        if self.duration is not None and not 60 <= self.duration <= LONGEST_SIMULATION:
            raise ValueError("A simulation lasts from 1 min to 30 days. Check the duration's unit.")
        if self.time_step is not None and not 0.01 <= self.time_step <= 60:
            raise ValueError("A time step is from 0.01 s to 60 s. Check its unit.")
        return self
