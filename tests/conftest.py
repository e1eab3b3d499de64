import json
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from anomalia.cli.main import run

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    def refuses(self, cause, status=2):
        assert (self.status, self.out) == (status, "")
        assert self.err.count("\n") == 1
        assert cause in self.err


@pytest.fixture
def cli(capsys):
    def call(*arguments):
        status = run([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


@pytest.fixture(scope="session")
def snapshot():
    return lambda folder: {
        path.relative_to(folder): path.is_file() and path.read_bytes() for path in folder.rglob("*")
    }
