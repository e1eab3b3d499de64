import pytest

MOON = ["--beta0", "0.991607148277", "--beta", "-0.0942961717746", "--lambda", "1.8503974"]


def test_doubles_by_default_and_strings_beyond(cli):
    short = cli("lame", *MOON, "--format", "json").json()
    long = cli("lame", *MOON, "--format", "json", "--digits", 50).json()
    assert (short["stable"], short["growth_rate"]) == (True, None)
    assert short["g_lame"] == pytest.approx(0.99155318384, abs=1e-11)
    assert len(long["g"]) == 52
    assert float(long["g"]) == short["g"]


def test_an_unstable_equation_has_a_growth_rate(cli):
    found = cli("lame", "--beta0", 1, "--beta", "0.001", "--lambda", 2, "--format", "json").json()
    assert (found["stable"], found["g"], found["g_lame"]) == (False, None, None)
    assert found["growth_rate"] == pytest.approx(0.001 / 4, rel=1e-6)


def test_bad_numbers(cli):
    cli("lame", "--beta0", 1, "--beta", 1, "--lambda", 0).refuses("lambda must not be 0")
    cli("lame", "--beta0", "nan", "--beta", 1, "--lambda", 1).refuses("finite")
