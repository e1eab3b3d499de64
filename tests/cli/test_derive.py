import os
import shutil
import signal
import subprocess
import sys

import pytest

from anomalia import pipeline
from anomalia.derivations import legrandroy
from anomalia.emit import folder, tex
from anomalia.errors import VerificationError
from anomalia.model import Orders

DOCUMENT = rb"\documentclass{article}\begin{document}%s\end{document}"
needs_tex = pytest.mark.skipif(not tex.passes(), reason="needs TeX")


def test_a_folder_that_cannot_be_written(cli, tmp_path):
    (tmp_path / "file").touch()
    cli("derive", "--out", tmp_path / "file" / "out").refuses("cannot write")


def test_an_order_past_the_limit(cli, tmp_path):
    cli("derive", "--order", 5000, "--out", tmp_path).refuses("--no-limit")


def test_a_failed_check_leaves_the_folder_as_it_was(tmp_path, monkeypatch, snapshot):
    folder.publish(tmp_path, {"report.tex": b"earlier"})
    before = snapshot(tmp_path)
    monkeypatch.setattr(legrandroy.classical, "radius_by_lagrange", lambda order: None)
    with pytest.raises(VerificationError, match="Lagrange"):
        pipeline.derive_into(tmp_path, Orders(e=3), lambda step: None, ["legrandroy"])
    assert snapshot(tmp_path) == before


def test_ctrl_c_leaves_the_folder_as_it_was(tmp_path, snapshot):
    folder.publish(tmp_path, {"report.tex": b"earlier"})
    before = snapshot(tmp_path)
    with subprocess.Popen(
        [sys.executable, "-m", "anomalia", "derive", "--out", tmp_path],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stderr.readline()
        os.killpg(process.pid, signal.SIGINT)
        complaint = process.stderr.read()
    assert process.returncode == 130
    assert "Traceback" not in complaint
    assert snapshot(tmp_path) == before


def test_without_tex_the_one_command_is_printed(cli, root, tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda tool: tool == "brew")
    outcome = cli("report", "--from", root / "generated", "--out", tmp_path, "--install-tex")
    outcome.refuses("brew install tectonic", status=1)


def test_root_with_apt_installs_tex(monkeypatch):
    tools, commands = {"apt-get"}, []
    monkeypatch.setattr(shutil, "which", tools.__contains__)
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    monkeypatch.setattr(
        subprocess, "run", lambda words, **_: (commands.append(words), tools.add("pdflatex"))
    )
    tex.require_tex(True, lambda step: None)
    assert commands[-1][-3:] == ["texlive-latex-base", "texlive-latex-recommended", "lmodern"]


def test_a_pdf_that_is_not_ours_is_kept(cli, tmp_path):
    (tmp_path / "report.pdf").write_text("my thesis")
    cli("report", "--out", tmp_path).refuses("not written by Anomalia")


@needs_tex
def test_our_own_pdf_is_replaced(cli, tmp_path):
    folder.publish(tmp_path, {"report.tex": DOCUMENT % b"Hello"})
    assert [cli("report", "--out", tmp_path, "--strict").status for _ in range(2)] == [0, 0]
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


@needs_tex
@pytest.mark.parametrize("body", [rb"\rule{30cm}{1pt}", rb"\ref{nowhere}", rb"\nonsense"])
def test_a_flawed_report_fails(cli, tmp_path, body):
    folder.publish(tmp_path, {"report.tex": DOCUMENT % body})
    assert cli("report", "--out", tmp_path, "--strict").status == 1
