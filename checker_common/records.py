"""The base of every model that is read from a file."""

from typing import Any

from pydantic import BaseModel, ConfigDict
from pydantic_core import CoreSchema, core_schema


class Record(BaseModel):
    """A frozen model that refuses unknown keys.

    Pydantic takes longer to prepare all of a site's models than to check a small site, and most
    files use few of them. So one that is held by another is prepared when it is first met.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> CoreSchema:
        if handler.field_name is None or cls.__pydantic_complete__:
            schema: CoreSchema = handler(source)
            return schema

        def validate(value: Any) -> Any:
            return cls.__pydantic_validator__.validate_python(value)

        def dump(value: Any, as_itself: Any) -> Any:
            if isinstance(value, Record):
                value.model_rebuild()  # it may have come from another process
            return as_itself(value)

        dumping = core_schema.wrap_serializer_function_ser_schema(
            dump, schema=core_schema.any_schema()
        )
        ref = f"{cls.__module__}.{cls.__qualname__}:{id(cls)}"  # names it in a JSON Schema
        return core_schema.no_info_plain_validator_function(
            validate, ref=ref, serialization=dumping
        )

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: Any) -> dict[str, Any]:
        if schema["type"] == "function-plain":
            cls.model_rebuild()
            schema = cls.__pydantic_core_schema__
        described: dict[str, Any] = handler(schema)
        return described
