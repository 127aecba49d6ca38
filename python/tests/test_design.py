from pathlib import Path

import numpy as np
import pytest

import hpz

UNSTABLE = {
    "states": ["x"],
    "initial": {"box": {"x": [-1, 1]}},
    "controls": {"u": [-1, 1]},
    "inputs": {"w": [-0.2, 0.2]},
    "next": {"x": "2*x + u + w"},
    "steps": 1,
    "properties": [{"name": "near", "always": "abs(x) <= 1"}],
}
GROWTH = {
    "states": ["x"],
    "initial": {"box": {"x": 1}},
    "parameters": {"p": [0.5, 2]},
    "next": {"x": "p*x"},
    "measurements": {"y": {"of": "x", "noise": [-0.05, 0.05]}},
}


def test_a_controller_wins_where_one_can(tmp_path):
    found = hpz.control(UNSTABLE)
    assert 0.89 <= found.share["won"] <= 0.9 <= 1 - found.share["lost"]
    for x in np.linspace(-0.85, 0.85, 35):
        (u,) = found.controller([x])
        assert abs(u) <= 1
        assert abs(2 * x + u) <= 0.8
    with pytest.raises(ValueError, match="a value for each"):
        found.controller([0, 0])
    found.controller.save(tmp_path / "law.json")
    assert hpz.load(tmp_path / "law.json")(0.8) == found.controller(0.8)
    assert hpz.verify({**UNSTABLE, "initial": {"box": {"x": [-0.8, 0.8]}}, "controller": tmp_path / "law.json"}).safe
    found.save(tmp_path / "won.json")
    assert "won" in hpz.plot(hpz.load(tmp_path / "won.json")).svg


def test_a_controller_goes_to_c(tmp_path):
    found = hpz.control(UNSTABLE, controller=tmp_path / "law.c")
    assert "hpz_control" in (tmp_path / "law.c").read_text()
    assert not hasattr(found, "controller")


def test_backward_reach():
    boxes = {"target": {"box": {"x": [0, 1]}}, "domain": {"box": {"x": [-5, 5]}}}
    x = hpz.reach({**UNSTABLE, **boxes}, backward=True)["x"]
    np.testing.assert_allclose([x.lower[1], x.upper[1]], [-0.6, 1.1], atol=0.02)


def test_the_chance_of_a_uniform_draw(tmp_path):
    draw = {"initial": {"box": {"x": 0}}, "inputs": {"w": {"uniform": [0, 4]}}, "next": {"x": "w"}}
    found = hpz.probability({**UNSTABLE, **draw})
    near = found.properties["near"]
    assert found.status == "tight"
    assert 0.24 <= near.lower <= 0.25 <= near.upper <= 0.26
    assert near.monte_carlo.estimate == pytest.approx(0.25, abs=0.02)
    found.save(tmp_path / "chances.json")
    assert hpz.load(tmp_path / "chances.json").properties == found.properties
    assert "near" in hpz.plot(found).svg


def test_an_estimate_narrows_a_parameter_across_gaps(tmp_path):
    found = hpz.estimate(GROWTH, {"y": [None, np.nan, 1.25, None]})
    assert len(found.time) == 4
    assert found.inconsistent_at is None
    np.testing.assert_allclose(found.parameters["p"], np.sqrt([1.2, 1.3]), atol=1e-3)
    assert found["p"].upper[1] == pytest.approx(2)
    assert np.isnan(found["x"].inner_lower).all()
    found.save(tmp_path / "estimate.json")
    assert hpz.load(tmp_path / "estimate.json").parameters == found.parameters
    assert "inner" not in hpz.plot(found).svg


@pytest.mark.parametrize("readings", [[7], [1, 1.1, 7]])
def test_a_fault_raises_nothing(readings):
    found = hpz.estimate(GROWTH, {"y": readings})
    assert found.status == "inconsistent"
    assert found.inconsistent_at == len(found.time) == len(readings) - 1


def test_data_come_as_a_file_or_a_matrix():
    tanks = Path("examples/estimation")
    assert len(hpz.estimate(tanks / "tanks.yaml", tanks / "tanks.csv", tolerance=0.1).time) == 41
    pair = {
        "states": ["x"],
        "sizes": {"x": 2},
        "initial": {"box": {"x": [0, 9]}},
        "next": {"x": "x"},
        "measurements": {"y": {"of": "x", "noise": [-1, 1]}},
    }
    np.testing.assert_allclose(hpz.estimate(pair, {"y": np.array([[2, 5], [3, 5]])})["x"].lower[1], [2, 4])
    with pytest.raises(hpz.InputError, match="a value for each step"):
        hpz.estimate(GROWTH, {"y": 1})
