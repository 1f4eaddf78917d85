"""Hosts in C and C++, on the FMU's binary and on the libraries."""

import os
import re
import subprocess
from pathlib import Path

import fmpy
import numpy as np
import pytest
from conftest import BUILD, ROOT, SHARED, STATIC, VALGRIND, compile_host, frbd, run
from frbd import preset, steady

HEADERS = Path(fmpy.__file__).parent / "c-code"
SCENARIOS = re.findall(r"^    SCENARIO\((\w+)\);", (ROOT / "tests/hosts/importer.c").read_text(), re.MULTILINE)


@pytest.fixture(scope="module")
def importer(tmp_path_factory):
    """The program, the FMU's binary, its GUID and its resource folder, which has an awkward name."""
    folder = tmp_path_factory.mktemp("importer")
    (folder / "p.toml").write_text("a = 0.0625")
    frbd("fmu", "--params", folder / "p.toml", "--out", folder)
    unpacked = Path(fmpy.extract(folder / "frbd_contact.fmu", folder / "C:" / "prüf stand%41"))
    host = compile_host("tests/hosts/importer.c", folder, f"-I{HEADERS}", "-ldl", "-lpthread", "-lm")
    guid = fmpy.read_model_description(unpacked).guid
    return host, unpacked / "binaries/linux64/frbd_contact.so", guid, unpacked / "resources"


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_an_importer_runs_natively_and_clean_under_valgrind(importer, scenario, tmp_path):
    host, binary, guid, resources = importer
    environment = dict(os.environ)
    if "locale" in scenario:
        run("localedef", "-i", "de_DE", "-f", "UTF-8", tmp_path / "de_DE.UTF-8")
        environment["LOCPATH"] = str(tmp_path)
    run(host, scenario, binary, guid, resources.as_uri(), env=environment)
    run(*VALGRIND, host, scenario, binary, guid, resources.as_uri(), env=environment)


@pytest.mark.parametrize("start", ["file:/", "file://", "file:///", "file:////", "file://localhost/", "FILE:///"])
@pytest.mark.parametrize("end", ["", "/"])
def test_the_resources_are_found_behind_any_uri(importer, start, end):
    host, binary, guid, resources = importer
    for path in (resources.as_uri().removeprefix("file:///"), str(resources)[1:]):
        run(host, "finds_its_resources", binary, guid, start + path + end)
    run(host, "finds_its_resources", binary, guid, resources)


def test_the_binary_exports_every_fmi_function_and_nothing_else_and_stays_lean(importer):
    declared = set()
    for version in (2, 3):
        header = (HEADERS / f"fmi{version}Functions.h").read_text()
        declared |= set(re.findall(rf"FMI{version}_Export\s+(fmi{version}\w+)TYPE", header))
    exported = {line.split()[-1] for line in run("nm", "-D", "--defined-only", importer[1]).splitlines()}
    assert exported == declared and len(declared) > 110
    content = importer[1].read_bytes()
    assert len(content) < 2_500_000
    assert not [name for name in (b"/clap", b"/plotters", b"/zip-", b"/toml", b"/rayon", b"/serde") if name in content]


def test_no_thread_can_keep_a_destructor_in_a_binary_that_is_unloaded(importer):
    assert not re.search("thread_atexit|pthread_key_create", run("nm", "-D", importer[1]))
    assert "NODELETE" in run("readelf", "-d", BUILD / "libfrbd.so")


def test_the_fmu_lists_the_libraries_that_its_binary_needs(importer):
    headers = run("readelf", "--dynamic", "--version-info", importer[1])
    needed = ", ".join(sorted(re.findall(r"Shared library: \[(\S+)\]", headers)))
    glibc = max(map(int, re.findall(r"GLIBC_2\.(\d+)", headers)))
    listed = (importer[3].parent / "documentation/externalDependencies.txt").read_text()
    assert listed.endswith(f"-linux: {needed} (glibc 2.{glibc} or later)\n")


@pytest.mark.parametrize("linking", [STATIC, SHARED], ids=["static", "shared"])
def test_the_c_example_gives_the_forces_of_the_program(linking, tmp_path):
    host = compile_host("examples/c/cornering.c", tmp_path, *linking)
    (tmp_path / "p.toml").write_text('shape = "ellipse"\nradius = 1\n')
    (tmp_path / "in.csv").write_text("time,rolling_speed,slip_y\n" + "".join(f"{i / 1e3},16,0.02\n" for i in range(13)))
    table = frbd("simulate", tmp_path / "in.csv", "--params", tmp_path / "p.toml")
    expected = [float(row.split(",")[2]) for row in table.splitlines()[2:]]
    for output in (run(host), run(*VALGRIND, host, tmp_path / "p.toml")):
        assert [float(line.split()[-2]) for line in output.splitlines()] == pytest.approx(expected, abs=1e-3)
    (tmp_path / "p.toml").write_text("\nshap = 2\n")
    failed = subprocess.run([host, tmp_path / "p.toml"], capture_output=True, text=True, check=False)
    assert failed.returncode == 1 and "line 2: unknown name 'shap'; did you mean shape?" in failed.stderr


def test_the_cpp_wrapper_and_the_rest_of_the_library(tmp_path):
    host = compile_host("tests/hosts/library.cpp", tmp_path, *SHARED)
    run(host)
    run(*VALGRIND, "--show-possibly-lost=no", host)


def test_the_real_time_car_understeers_and_stops_as_its_brakes_say(tmp_path):
    lines = run(compile_host("examples/cpp/real_time.cpp", tmp_path, *STATIC), cwd=ROOT).splitlines()
    report = {name: float(value) for name, value in (line.split(": ") for line in lines)}

    # A bicycle on the sedan's tyre, whose forces act a trail behind the axles.
    loads = np.array([1.5, 1.2]) / 2.7 * 1500 * 9.81 / 2
    tyres = steady(preset("sedan"), Fz=loads, slip_angle=-1e-4)
    forces = np.linalg.solve([[1, 1], [1.2, -1.5] + tyres["Mz"] / tyres["Fy"]], [1500, 0])
    front, rear = forces / (2 * tyres["Fy"] / 1e-4)
    assert (
        report["curvature (1/m)"] == pytest.approx(0.02 / (2.7 + (front - rear) * 14.8**2), rel=0.04) and front > rear
    )

    # The sedan conserves energy, so Fx brakes the wheel with the effective radius as its arm.
    braking = (3 * 700 + 0.01 * 1500 * 9.81 * 0.31) / (0.31 - 0.015 / 3) / (1500 + 4 * 1.2 / 0.3**2)
    assert report["braking distance (m)"] == pytest.approx(
        report["speed before braking (m/s)"] ** 2 / 2 / braking, rel=0.03
    )
    assert report["final speed (m/s)"] < 1e-3
    assert {"step time, percentile 99 (us)", "overruns in 8000 steps"} <= set(report)
