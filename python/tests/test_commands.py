import shutil
import xml.etree.ElementTree as ET
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter

import hpz

A = np.array([[0.5, 0.25], [-0.25, 0.75]])
LINEAR = {
    "states": ["x"],
    "sizes": {"x": 2},
    "initial": {"box": {"x": np.array([[1, 2], [-1, 1]])}},
    "matrices": {"A": A},
    "outputs": {"total": "sum(x)"},
    "next": {"x": "A*x"},
    "steps": np.int64(5),
}
GROWTH = {
    "states": ["x"],
    "initial": {"box": {"x": [0, 1]}},
    "parameters": {"gain": 2},
    "next": {"x": "gain*x"},
    "steps": 2,
    "properties": [{"name": "small", "always": "x <= 2"}, {"name": "positive", "always": "x >= -1"}],
}


def test_bounds_of_a_linear_map_are_those_of_its_matrix_powers():
    result = hpz.reach(LINEAR)
    powers = np.array([np.linalg.matrix_power(A, k) for k in range(6)])
    middle, radius = powers @ [1.5, 0], np.abs(powers) @ [0.5, 1]
    assert result.status == "tight"
    assert result.time.tolist() == list(range(6))
    assert (result.bounds.lower <= middle - radius).all()
    np.testing.assert_allclose(result.bounds.lower, middle - radius, atol=1e-9)
    np.testing.assert_allclose(result["x"].inner_upper, middle + radius, atol=1e-9)
    np.testing.assert_allclose(result["x[1]"].upper, (middle + radius)[:, 1], atol=1e-9)
    np.testing.assert_allclose(result["total"].upper, middle.sum(1) + np.abs(powers.sum(1)) @ [0.5, 1], atol=1e-9)
    with pytest.raises(KeyError, match="'y' is no state"):
        result["y"]


def test_a_flow_has_times_and_bounds_between_them():
    decay = {"states": ["x"], "initial": {"box": {"x": [1, 2]}}, "flow": {"x": "-x"}}
    result = hpz.reach({**decay, "time": {"horizon": 1, "step": Fraction(1, 4)}})
    np.testing.assert_allclose(result.time, np.linspace(0, 1, 5))
    np.testing.assert_allclose(result["x"].upper, 2 * np.exp(-result.time), rtol=0.01)
    assert (result.between.upper[:, 0] >= 2 * np.exp(-result.time[:-1])).all()
    assert (result.between.lower[:, 0] <= np.exp(-result.time[1:])).all()


def test_a_counterexample_is_exact_and_replays():
    result = hpz.verify(GROWTH, set={"gain": Decimal("1.5")})
    assert not result.safe
    assert result.properties["positive"].verdict == "safe"
    trace = result.properties["small"].counterexample
    assert trace.initial[0] * Fraction(3, 2) ** trace.step > 2
    (run,) = hpz.simulate(GROWTH, replay=result, set={"gain": 1.5})
    assert run["x"][trace.step] > 2
    assert run.broken[0]["left"] == run["x"][trace.step]
    assert result.properties["small"].text.startswith("always: x")
    assert hpz.verify(GROWTH, property="positive").safe
    assert hpz.verify(GROWTH, set={"x": np.array([0, 0.25])}).safe
    with pytest.raises(TypeError, match=r"\.safe"):
        bool(result)


def test_sampled_runs_stay_within_the_bounds():
    bounds = hpz.reach("examples/cart.yaml").bounds
    runs = hpz.simulate(Path("examples/cart.yaml"), runs=4, seed=1)
    assert len(runs) == 4
    for run in runs:
        assert run.inputs.shape == (40, 1)
        assert ((bounds.lower <= run.states) & (run.states <= bounds.upper)).all()


def test_a_run_takes_the_start_and_the_inputs_that_it_is_given():
    model = {
        "states": ["x"],
        "initial": {"box": {"x": [0, 1]}},
        "inputs": {"u": [-1, 1], "w": [0, 4]},
        "define": {"push": "2*x"},
        "outputs": {"square": "x^2"},
        "flow": {"x": "u + w"},
        "integrator": {"method": "euler", "step": 0.5},
        "steps": 3,
    }
    runs = hpz.simulate(model, start={"x": 0.5}, inputs={"u": np.array([1, -1, 0.5]), "w": "step"}, plot=True)
    (run,) = runs
    assert run["x"].tolist() == [0.5, 1, 1, 2.25]
    assert run["square"].tolist() == [0.25, 1, 1, 5.0625]
    assert run["push"][:3].tolist() == [1, 2, 2]
    assert run.time.tolist() == hpz.reach(model).time.tolist() == [0, 0.5, 1, 1.5]
    assert "<svg" in runs.picture.svg
    with pytest.raises(hpz.InputError, match="differ in length"):
        hpz.simulate(model, inputs={"u": [0, 0, 0], "w": [0]})


def test_a_sweep_finds_the_square_root_of_two():
    grid = hpz.sweep(GROWTH, vary={"gain": np.array([1, 1.5]), "x": [[0, 0.5], [0, 1]]})
    assert grid.verdicts.tolist() == ["safe", "safe", "safe", "unsafe"]
    assert grid.properties[3]["small"].counterexample.step == 2
    found = hpz.sweep(GROWTH, bisect=("gain", 1, 2), precision=1e-3)
    ((below, above),) = found.borders
    gains = found.values["gain"]
    assert gains[below] < np.sqrt(2) < gains[above] <= gains[below] + 1e-3


def test_a_safe_set_has_the_true_share():
    share = hpz.safe_set(GROWTH).share
    assert 0.49 <= share["safe"] <= 0.5 <= 1 - share["unsafe"]


def test_a_notebook_shows_pictures():
    plain = hpz.verify(GROWTH)
    assert "image/svg+xml" not in DisplayFormatter().format(plain)[0]
    title = "<b> & co"
    for shown in (hpz.plot(plain, title=title), hpz.reach(LINEAR, plot={"kind": "time", "title": title})):
        svg = ET.fromstring(DisplayFormatter().format(shown)[0]["image/svg+xml"])
        assert title in "".join(svg.itertext())


def test_a_saved_result_loads_whole(tmp_path):
    result = hpz.verify(GROWTH)
    result.save(tmp_path / "result.json")
    assert hpz.load(tmp_path / "result.json").properties == result.properties
    hpz.save(GROWTH, tmp_path / "model.json")
    with pytest.raises(hpz.InputError, match="no result"):
        hpz.load(tmp_path / "model.json")


def test_files_are_relative_to_the_working_directory(tmp_path, monkeypatch):
    shutil.copy("examples/network/balance.onnx", tmp_path / "nét.onnx")
    np.save(tmp_path / "A.npy", A)
    expected = hpz.reach(LINEAR).bounds.upper
    monkeypatch.chdir(tmp_path)
    model = {**LINEAR, "matrices": {"A": "A.npy"}, "networks": {"net": "nét.onnx"}}
    np.testing.assert_allclose(hpz.reach(model).bounds.upper, expected)


@pytest.mark.parametrize(
    ("model", "options", "words"),
    [
        ({**GROWTH, "next": {"x": "gian*x"}}, {}, r"^model: .*gian"),
        ({**LINEAR, "matrices": {"A": A * np.nan}}, {}, r"model\['matrices'\]\['A'\]\[0\]\[0\] is nan"),
        ({**LINEAR, "matrices": {"A": A * 1j}}, {}, "complex"),
        ("absent.yaml", {}, "absent.yaml"),
        (GROWTH, {"tolerence": 1}, "did you mean --tolerance"),
    ],
)
def test_bad_input_names_its_cause(model, options, words):
    with pytest.raises(hpz.InputError, match=words):
        hpz.reach(model, **options)
