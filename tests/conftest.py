from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from codegen.cli import main
from derive.audit.text.judging import weights

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session")
def shared():
    """The folder of reference texts and values that lies beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "reference-values.json").is_file():
        pytest.skip("the reference material (../shared) is not beside this checkout")
    return folder


@pytest.fixture
def flywheel(capsys):
    """Run the command in this process."""

    def run(*words):
        status = main([str(word) for word in words])
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def every_kind_accuses(monkeypatch):
    """Shows what the finders detect, also in the kinds whose failures a user sees as doubts."""
    monkeypatch.setattr(weights, "ONLY_CONFIRMING", frozenset())
