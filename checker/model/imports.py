"""The keys of a site file that bring its network in from other files."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from checker.model.fields import Keyword, Text, about
from checker_common.validation import Record
from criteria.schema import as_list

_COLUMNS = "A table's heading for a field, such as `slope: Grade (%)`; `none` ignores the field."


class NetworkFile(Record):
    """A file from another program. Its name alone is short for this."""

    file: Text = Field(description="Its path, from the site file's folder. It may hold `*`.")
    part: Text | None = about(
        "The one sheet or LandXML network to read, or the layers, with commas between them."
    )
    units: Annotated[Literal["us", "si"], Keyword] | None = about("For a table that does not say.")
    columns: dict[str, Text] = Field({}, description=_COLUMNS)


def _as_files(value: Any) -> Any:
    return [{"file": item} if isinstance(item, str) else item for item in as_list(value)]


class Imports(Record):
    """Carried out as the file is read, so a `Site` has none of them."""

    network: Annotated[
        list[NetworkFile],
        BeforeValidator(
            _as_files, json_schema_input_type=Text | NetworkFile | list[Text | NetworkFile]
        ),
    ] = Field(
        [], description="Files that hold the network. The site's own entries add to theirs by id."
    )
    based_on: Text | None = about("Another site file, or a job's workbook, that this one adds to.")
    columns: dict[str, Text] = Field({}, description=_COLUMNS)
    join_tolerance: Text | None = about(
        "How near two ends on a map must be to join, with its unit."
    )
    defaults: dict[Literal["nodes", "pipes", "channels"], dict[str, Any]] = Field(
        {}, description="Values for entries that lack them, such as `pipes: {n: 0.013}`."
    )
