import subprocess
import sys

import pytest


def test_json_has_exact_strings(cli):
    terms = cli("series", "centre", "--order", 3, "--format", "json").json()["terms"]
    assert {"power": 3, "trig": "sin", "harmonic": 1, "coefficient": "-1/4"} in terms


def test_csv_goes_to_a_file(cli, tmp_path):
    outcome = cli("series", "radius", "--order", 1, "--format", "csv", "-o", tmp_path / "r.csv")
    assert outcome == (0, "", "")
    expected = "power,trig,harmonic,coefficient\n0,cos,0,1\n1,cos,1,-1\n"
    assert (tmp_path / "r.csv").read_text() == expected


def test_text_by_harmonic(cli):
    assert "(2 e - 1/4 e^3) sin M" in cli("series", "centre", "--order", 3, "--by", "harmonic").out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["centre", "--order", "-1"], "0 or more"),
        (["centre", "--order", "2.5"], "not a whole number"),
        (["centre", "--order", "1001"], "--no-limit"),
        (["raduis"], "'radius'"),
        (["centre", "--format", "yaml"], "yaml"),
        (["centre", "-o", "no/such/folder"], "does not exist"),
        ([], "QUANTITY"),
    ],
)
def test_bad_input(cli, arguments, cause):
    cli("series", *arguments).refuses(cause)


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "anomalia", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "series" in done.stdout
    assert not [name for name in ("sympy", "numpy", "flint", "mpmath") if name in done.stderr]


def test_a_closed_pipe_is_quiet():
    command = [sys.executable, "-m", "anomalia", "series", "centre", "--order", "90"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"e (2 sin M)\n"
        process.stdout.close()
        assert process.stderr.read() == b""


def test_standard_output_as_a_file_is_appended_to(tmp_path):
    (tmp_path / "log").write_text("earlier\n")
    command = [sys.executable, "-m", "anomalia", "series", "r", "--order", "0", "-o", "/dev/stdout"]
    with (tmp_path / "log").open("a") as log:
        subprocess.run(command, stdout=log, check=True)
    assert (tmp_path / "log").read_text() == "earlier\n1\n+ O(e)\n"
