"""A newcomer's slips get a pointer to what was meant."""
import pytest


@pytest.mark.parametrize("word, meant", [
    ("--verison", "--version"), ("-help", "--help"), ("version", "--version"), ("hlep", "'help'"),
    ("view", "'orogen-view'"),
])
def test_a_slip_in_the_first_word_gets_a_suggestion(orogen, word, meant):
    assert f"did you mean {meant}?" in orogen.fails(word)


@pytest.mark.parametrize("line, advice", [
    ("map classic -o a.png", "did you mean --preset classic?"),
    ("generate w --config classic", "did you mean --preset classic?"),
    ("generate w --preset stairs.json", "with --config"),
    ("generate stairs.json", "orogen generate WORLD --config FILE"),
    ("diff classic stairs.json", "did you mean --preset classic?"),
    ("generate w --config world/world.json", "part of a world, not a config"),
    ("check world", "is a world, not a config file"),
])
def test_one_kind_of_source_given_as_another(orogen, stairs, line, advice):
    orogen("generate", "world", "--config", stairs, "--size", 16, "--no-preview")
    assert advice in orogen.fails(*line.split())
    assert not (orogen.folder / "w").exists()


@pytest.mark.parametrize("line", [
    "map stairs.json --size 16 -o ./stairs.json", "map w -o w/world.json",
    "tree stairs.json oak -o stairs.json", "diff w stairs.json --image stairs.json",
    "hash stairs.json --size 16 --write stairs.json",
])
def test_no_command_writes_over_its_source(orogen, stairs, line):
    orogen("generate", "w", "--config", stairs, "--size", 16, "--no-preview")
    before = orogen.files()
    assert "replace its own source" in orogen.fails(*line.split())
    assert orogen.files() == before


@pytest.mark.parametrize("line", ["help help", "help --help", "--help --json"])
def test_help_about_no_command_is_the_overview(orogen, line):
    assert orogen(*line.split()).stdout == orogen("--help").stdout
