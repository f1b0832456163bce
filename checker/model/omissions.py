"""What an imported file held that the site does not, and which results hang on it."""

from typing import Annotated

from pydantic import BeforeValidator, Field

from checker.model.fields import Element, Text, about
from criteria.schema import as_list

BAD_ROW_RULE = "basic.bad-row"
Ids = Annotated[
    tuple[Text, ...], BeforeValidator(as_list, json_schema_input_type=Text | list[Text])
]


class Omission(Element):
    """Something that is missing from the site, and without which some results are unknown."""

    flow_below: Ids = Field((), description="Nodes at and below which the flow is unknown.")
    flow_anywhere: bool = Field(False, description="Whether its flow may enter at any node.")
    level_above: Ids = Field((), description="Nodes at and above which the level is unknown.")


class Unmodelled(Omission):
    """Something that bears on results and is not modelled, such as storage."""

    needs: Text = Field(description="What a check of those results would need.")


class Doubt(Element):
    """A notice about the export from which this site was made."""

    notice: Text = Field(description="It heads each result, until you settle it and delete it.")


class BadRow(Omission):
    """A row of an imported file that could not be used as it stood."""

    kind: Text = Field("row", description="What the row describes, such as a pipe.")
    id: Text = Field(description="That element's id.")
    problem: Text = Field(description="What is wrong, and what was done with the row.")
    hint: Text | None = about("How to correct it.")
    corrected: bool = Field(False, description="Whether it has been corrected in this site.")
    source: Text | None = about("The file and line that it came from.")

    @property
    def needs(self) -> str:
        return f"the bad rows to be corrected (see {BAD_ROW_RULE})"
