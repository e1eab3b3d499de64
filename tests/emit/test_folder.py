import json
from pathlib import Path

import pytest

from anomalia import InputError
from anomalia.emit.files import write_atomically
from anomalia.emit.folder import MANIFEST, publish


def test_other_files_stay_and_our_stale_ones_go(tmp_path):
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables" / "mine.tex").write_text("mine")
    publish(tmp_path, {"tables/a.tex": b"1", "old": b"1", "adopted": b"1"})
    (tmp_path / "adopted").write_text("edited")
    publish(tmp_path, {"tables/a.tex": b"2"})
    left = {path.name: path.read_text() for path in tmp_path.rglob("*") if path.is_file()}
    del left[MANIFEST]
    assert left == {"mine.tex": "mine", "a.tex": "2", "adopted": "edited"}


def test_a_file_that_is_not_ours_is_not_overwritten(tmp_path, snapshot):
    (tmp_path / "report.tex").write_text("my thesis")
    before = snapshot(tmp_path)
    with pytest.raises(InputError, match=r"report\.tex was not written by Anomalia"):
        publish(tmp_path, {"a": b"1", "report.tex": b"2"})
    assert snapshot(tmp_path) == before


def test_links_are_not_followed(tmp_path):
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "tables").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(InputError, match="not written by Anomalia"):
        publish(tmp_path / "out", {"tables/a": b"1"})


@pytest.mark.parametrize(
    ("manifest", "cause"),
    [
        ({"format": 1, "files": {"../x": ""}}, "outside its folder"),
        ({"format": 99, "files": {}}, "later Anomalia"),
        ([1], "not a manifest"),
    ],
)
def test_a_strange_manifest_is_refused(tmp_path, manifest, cause):
    (tmp_path / MANIFEST).write_text(json.dumps(manifest))
    with pytest.raises(InputError, match=cause):
        publish(tmp_path, {"a": b"1"})


@pytest.mark.parametrize("failing_move", range(6))
def test_a_failure_part_way_restores_everything(tmp_path, snapshot, monkeypatch, failing_move):
    publish(tmp_path, {"a": b"1", "stale": b"1"})
    before, moves, honest = snapshot(tmp_path), iter(range(99)), Path.replace

    def flaky(self, target):
        if next(moves) == failing_move:
            raise OSError(28, "No space left on device")
        return honest(self, target)

    monkeypatch.setattr(Path, "replace", flaky)
    with pytest.raises(InputError, match="No space"):
        publish(tmp_path, {"a": b"2", "new/b": b"2"})
    assert snapshot(tmp_path) == before


def test_one_file_keeps_its_link_and_its_mode(tmp_path):
    (tmp_path / "real").touch(mode=0o600)
    (tmp_path / "link").symlink_to(tmp_path / "real")
    write_atomically(tmp_path / "link", b"new")
    assert (tmp_path / "real").read_bytes() == b"new"
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600
