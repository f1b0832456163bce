"""JSON Schema for editors."""

from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue


class _AsEditorsSeeIt(GenerateJsonSchema):
    """An editor takes `2015` for a number and `yes` for a boolean, where we read both as text."""

    def str_schema(self, schema: Any) -> JsonSchemaValue:
        return {"type": ["string", "number", "boolean"]}

    def bool_schema(self, schema: Any) -> JsonSchemaValue:
        return {"enum": [True, False, "yes", "no"]}

    def literal_schema(self, schema: Any) -> JsonSchemaValue:
        choices = schema["expected"]
        return {"enum": [*choices, *(int(choice) for choice in choices if choice.isdigit())]}

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def editor_schema(model: type[BaseModel]) -> dict[str, Any]:
    schema = model.model_json_schema(schema_generator=_AsEditorsSeeIt)
    return {"$schema": _AsEditorsSeeIt.schema_dialect, **schema}
