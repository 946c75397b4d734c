"""debian/ repeats facts from the rest of the tree, and must agree with it."""
import re


def test_the_changelog_has_the_version_of_the_sources(root):
    header = (root / "common/base/version.h").read_text()
    version = re.search(r'OROGEN_VERSION "(.+)"', header)[1]
    assert (root / "debian/changelog").read_text().startswith(f"orogen ({version}) ")


def test_the_build_dependencies_are_those_of_the_package_list(root):
    rows = [line.split() for line in (root / "scripts/packages.txt").read_text().splitlines()]
    listed = {row[1] for row in rows if row and row[0] in ("build", "view")}
    field = re.search(r"^Build-Depends:\n((?: .*\n)+)", (root / "debian/control").read_text(), re.M)
    declared = {line.split()[0].rstrip(",") for line in field[1].splitlines()}
    build_essential = {"make", "gcc", "libc6-dev"}
    assert declared - {"debhelper-compat"} == listed - build_essential


def test_the_copyright_file_quotes_both_licences_in_full(root):
    def words(text):
        return " ".join(word for word in text.split() if word != ".")

    copyright_file = words((root / "debian/copyright").read_text())
    for name in ("docs/LICENSE", "docs/font-licence.txt"):
        licence = (root / name).read_text()
        assert words(licence[licence.index("Permission is"):]) in copyright_file
