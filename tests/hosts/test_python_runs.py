"""Measured runs in Python, as files and as arrays."""

import frbd
import numpy as np
import pytest
from conftest import ROOT
from conftest import frbd as program

FILE = ROOT / "tests/data/inputs/ttc_free_rolling.csv"
HEADERS = FILE.read_text().splitlines()[0].split(",")
ARRAYS = dict(zip(HEADERS, np.loadtxt(FILE, delimiter=",", skiprows=1).T, strict=True))
ANGLES = np.linspace(-0.2, 0.2, 21)
CORNERING = {"speed": 11, "Fz": 1000, "slip_angle": ANGLES, "Fy": -1100 * np.tanh(15 * ANGLES)}

pytestmark = pytest.mark.filterwarnings("ignore:.*is not used")


def test_arrays_give_the_tyre_that_their_file_gives(tmp_path):
    program("fit", "forces", FILE, FILE, "--sae", "--fit", "k0,mu_s", "--out", tmp_path / "fit.toml")
    columns = {header: values.reshape(-1, 1) for header, values in ARRAYS.items()}
    fit = frbd.fit_forces([FILE, {**columns, "FZ [N]": -1000, "tyre": "slick, 7 inch"}], sae=True, fit=["k0", "mu_s"])
    assert fit.parameters == frbd.load(tmp_path / "fit.toml")
    assert "ttc_free_rolling.csv, run 2" in fit.report


def test_runs_with_their_own_columns_make_one_tyre():
    # A tread is symmetric in the slip over the rolling speed, and not in the slip ratio.
    slips = np.linspace(-0.2, 0.2, 21)
    ratios = 100 * slips / (1 - slips)
    braking = {"speed [km/h]": 39.6, "Fz [kN]": 1, "slip_ratio [%]": ratios, "Fx": 1300 * np.tanh(20 * slips)}
    tyre = frbd.fit_forces(run for run in (CORNERING, braking)).parameters
    forces = frbd.steady(tyre, speed=11, Fz=1000, slip_angle=[0.1, 0], slip_ratio=[0, 0.1 / 0.9])
    assert forces["Fy"][0] == pytest.approx(-1100 * np.tanh(1.5), rel=0.02)
    assert forces["Fx"][1] == pytest.approx(1300 * np.tanh(2), rel=0.02)


def test_masked_values_are_gaps():
    run = {**CORNERING, "Fy": np.ma.masked_where(ANGLES > 0.19, CORNERING["Fy"])}
    with pytest.raises(frbd.Error, match="run 1, line 22: Fy"):
        frbd.fit_forces(run)
    with pytest.warns(UserWarning, match="1 row with a gap"):
        assert "20 steady rows" in frbd.fit_forces(run, skip_gaps=True).report


@pytest.mark.parametrize(
    ("runs", "error", "words"),
    [
        ([], frbd.Error, "no measurement"),
        ({}, frbd.Error, "run 1"),
        ({**CORNERING, "Fz": [1000, 2000]}, frbd.Error, "Fz has 2 values, where another column has 21"),
        ({**CORNERING, "Fz": np.ones((21, 2))}, frbd.Error, r"Fz has the shape \(21, 2\)"),
        ([CORNERING, {**CORNERING, "Fy": "high"}], frbd.Error, "run 2"),
        (np.ones((21, 4)), TypeError, "dict of arrays"),
    ],
)
def test_what_is_no_run_is_refused(runs, error, words):
    with pytest.raises(error, match=words):
        frbd.fit_forces(runs)


def test_runs_of_the_polynomial_solver_step_as_a_batch_and_a_bad_point_is_named():
    tyre, time = frbd.preset("sedan").replace(solver="polynomial"), np.arange(0, 0.05, 1e-3)
    angles = np.linspace(-0.1, 0.1, 70)[:, None] * np.cos(40 * time)
    found = [frbd.simulate(tyre, time=time, speed=16, slip_angle=angles, threads=count)["Fy"] for count in (1, 2)]
    alone = np.array([frbd.simulate(tyre, time=time, speed=16, slip_angle=row)["Fy"] for row in angles])
    assert (found[0] == found[1]).all() and found[0] == pytest.approx(alone, abs=0.01)

    rigs = [frbd.Rig(tyre) for _ in angles]
    stepped = [frbd.step_all(rigs, 1e-3, speed=16, slip_angle=column)["Fy"] for column in angles.T[:-1]]
    assert np.transpose(stepped) == pytest.approx(alone[:, 1:], abs=0.01)
    for place in (7, 49):
        wrong = angles.copy()
        wrong[30, place] = np.nan
        with pytest.raises(frbd.Error, match=f"point {30 * 50 + place}: slip_angle = NaN"):
            frbd.simulate(tyre, time=time, speed=16, slip_angle=wrong)
