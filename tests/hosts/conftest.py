"""The FMUs and libraries of a release build, and the tools to drive them."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release"
STATIC = [BUILD / "libfrbd.a", "-lpthread", "-ldl", "-lm"]
SHARED = [f"-L{BUILD}", "-lfrbd", f"-Wl,-rpath,{BUILD}"]
VALGRIND = ["valgrind", "-q", "--error-exitcode=9", "--leak-check=full", "--errors-for-leak-kinds=definite,indirect"]
CASES = [json.loads(line) for line in (ROOT / "tests/data/cases.jsonl").read_text().splitlines()]


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def frbd(*arguments):
    return run(BUILD / "frbd", *arguments)


def compile_host(source, folder, *more):
    """Build a C or C++ program with warnings as errors."""
    compiler = ["cc", "-std=gnu11"] if source.endswith(".c") else ["c++", "-std=c++11", "-pedantic"]
    flags = ["-O1", "-g", "-Wall", "-Wextra", "-Werror", f"-I{ROOT / 'include'}"]
    run(*compiler, *flags, ROOT / source, *more, "-o", folder / "host")
    return folder / "host"


def case_error(case, forces):
    """The error of a reference case, from Fx, Fy and Mz after each step."""
    a = case["parameters"].get("a", 0.075)
    found = [forces[count - 1] for count in case["at"]]
    gaps = [abs(f[i] - e[i]) / (1, 1, a)[i] for f, e in zip(found, case["expected"], strict=True) for i in range(3)]
    return max(gaps) / max((fx**2 + fy**2 + (mz / a) ** 2) ** 0.5 for fx, fy, mz in case["expected"])


@pytest.fixture(scope="session")
def dist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    frbd("fmu", "--out", folder)
    return folder


@pytest.fixture(scope="session")
def public_data():
    folder = Path(os.environ.get("FRBD_DATA", ROOT.parent / "shared/data"))
    if not folder.is_dir():
        pytest.skip("the public data are absent")
    return folder
