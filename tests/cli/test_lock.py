"""orogen hash --write and --check."""
import json
import os
import re
import subprocess
import textwrap

import pytest

AREA = ("--area", "-144,-16,304,48")


@pytest.fixture
def lock(orogen, stairs):
    orogen("hash", stairs, *AREA, "--write", "w.lock")
    return orogen.folder / "w.lock"


def test_lock_is_sorted_and_the_same_from_a_world(orogen, stairs, lock):
    lines = lock.read_text().splitlines()
    digits = orogen("hash", stairs, *AREA).stdout.strip()
    assert lines[:3] == ["orogen-lock 1", "area -144 -16 304 48", f"hash {digits}"]
    rows = [line.split() for line in lines[4:]]
    assert [(int(row[0]), int(row[1]), len(row) - 2) for row in rows] == [
        (x, z, n) for z in (-16, 0, 16) for x, n in ((-144, 1), (-128, 8), (0, 8), (128, 2))]
    orogen("generate", "w", "--config", stairs, *AREA, "--no-preview")
    orogen("hash", "w", "--write", "again.lock", "--threads", 3)
    assert (orogen.folder / "again.lock").read_bytes() == lock.read_bytes()


def test_failed_check_says_where_and_an_edit_touches_one_row(orogen, stairs, lock):
    orogen("generate", "w", "--config", stairs, *AREA, "--no-preview")
    assert orogen.json("hash", "w", "--check", lock)["identical"]
    orogen("fill", "w", "glass", "-17,45,3", "-16,45,3")
    assert orogen("hash", "w", "--check", lock, status=1).stdout == (
        "2 of 57 chunks changed:\n  2 in x -32..-1, z 0..15\n")
    old = lock.read_text().splitlines()
    orogen("hash", "w", "--write", lock)
    assert [a.split()[0] for a, b in zip(old, lock.read_text().splitlines()) if a != b] == [
        "hash", "-128"]


def test_missing_chunks_fail_the_check(orogen, stairs, lock):
    orogen("generate", "w", "--config", stairs, "--area", "-144,-16,304,32", "--no-preview")
    report = orogen.json("hash", "w", "--check", lock, status=1)
    assert (report["chunks_changed"], report["places_missing"]) == (
        0, [{"min": {"x": -144, "z": 16}, "max": {"x": 159, "z": 31}, "chunks": 19}])


def test_either_kind_of_hash_fails_the_check_alone(orogen, stairs, lock):
    text = lock.read_text()
    for changed in (re.sub(r"hash \w{16}", "hash " + "0" * 16, text), text[:-9] + "0" * 8):
        lock.write_text(changed)
        assert not orogen.json("hash", stairs, "--check", lock, status=1)["identical"]


def test_lock_survives_windows_encodings_and_keeps_its_area(orogen, stairs, lock):
    text = lock.read_bytes()
    for encoding in "utf-8-sig", "utf-16":
        lock.write_bytes((text.decode().replace("\n", "\r\n") + "\r\n# mine").encode(encoding))
        orogen("hash", stairs, "--check", lock)
    orogen("hash", stairs, "--check", lock, *AREA)
    assert "--area -144,-16,304,48" in orogen.fails("hash", stairs, "--check", lock, "--size", 16)
    orogen("hash", stairs, "--write", lock)
    assert lock.read_bytes() == text


@pytest.mark.parametrize("corner", ["-1000000000,-1000000000", "1000000000,1000000000"])
def test_lock_reaches_the_worlds_edge(orogen, stairs, corner):
    orogen("hash", stairs, "--area", f"{corner},1,1", "--write", "edge.lock")
    assert orogen.json("hash", stairs, "--check", "edge.lock")["chunks"] == 1


@pytest.mark.parametrize("spoil, message", [
    (lambda text: "", ":1: not a lock file"),
    (lambda text: text.replace("lock 1", "lock 2"), ":1: lock version 2 is newer"),
    (lambda text: text.replace("304", "300"), ":2: expected 'area"),
    (lambda text: text.replace("304 48", "1600000 1600000"), ":2: the area has"),
    (lambda text: text.replace("\nhash", "\n<<<<<<< HEAD\nhash"), ":3: expected 'hash'"),
    (lambda text: text.replace("\n0 0 ", "\n0 16 "), ":11: expected the line that starts"),
    (lambda text: text[:text.index("128 16", -30)], ":16: the file ends before"),
    (lambda text: text[:-2], ":16: expected 8 hex digits"),
    (lambda text: text + "0 32 00000000\n", ":17: text follows"),
])
def test_bad_lock_is_refused_with_its_line(orogen, stairs, lock, spoil, message):
    lock.write_text(spoil(lock.read_text()))
    assert "w.lock" + message in orogen.fails("hash", stairs, "--check", lock)


def test_refused_write_changes_nothing(orogen, stairs, lock):
    (orogen.folder / "notes").write_text("mine")
    files = orogen.files()
    assert "smaller area" in orogen.fails("hash", stairs, "--write", lock, "--size", 2000000000)
    assert "not a lock file" in orogen.fails("hash", "--preset=flat", "--write", "notes")
    assert "keep one" in orogen.fails("hash", stairs, "--write", lock, "--check", lock)
    assert orogen.files() == files


def test_documented_job_reports_a_change_and_fails_on_the_old_lock(orogen, stairs, root):
    scripts = re.findall(r"run: \|\n((?: {10}.*\n)+)", (root / "docs/ci.md").read_text())
    show, check = map(textwrap.dedent, scripts[1:])
    env = {"PATH": f"{orogen.binary.parent}:{os.environ['PATH']}", "HOME": str(orogen.folder),
           "BASE": "HEAD", "GITHUB_STEP_SUMMARY": "summary.md"}

    def shell(script):
        return subprocess.run(["sh", "-ec", script], cwd=orogen.folder, env=env).returncode

    config = json.loads((orogen.folder / stairs).read_text())
    orogen("hash", orogen.write_config(config, "world.json"), "--size", 64, "--write", "world.lock")
    assert shell("git init -q; git add .; git -c user.name=t -c user.email=t@t commit -qm t") == 0
    assert shell(check) == 0
    config["world"]["sea_level"] = 11
    orogen.write_config(config, "world.json")
    assert (shell(show), shell(check)) == (0, 1)
    assert "| `world.sea_level` | `10` → `11` |" in (orogen.folder / "summary.md").read_text()
    assert (orogen.folder / "change.png").exists()
