import pytest

from anomalia.model import Chapter


@pytest.fixture
def failed_kinds():
    def run(step):
        chapter = Chapter("", "")
        step(chapter)
        found = (check for result in chapter.results for check in result.checks)
        return {check.kind for check in found if not check.passed}

    return run
