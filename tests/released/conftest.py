import json
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def stored():
    """Files that commit 21ea4e2 wrote. They are never written again."""
    return Path(__file__).with_name("stored")


@pytest.fixture(scope="session")
def surface(stored):
    return json.loads((stored / "surface.json").read_text(encoding="utf-8"))
