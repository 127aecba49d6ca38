import re
import runpy
import shutil
from pathlib import Path


def test_the_manual_runs(tmp_path, monkeypatch):
    blocks = re.findall(r"(?ms)^```python\n(.*?)^```$", Path("docs/python.md").read_text(encoding="utf-8"))
    shutil.copytree("examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for block in blocks:
        exec(block, names)
    assert names["result"].status == "tight"
    assert (tmp_path / "cart.svg").is_file()


def test_the_example_runs():
    names = runpy.run_path("examples/python/gain.py")
    assert 0.5 < names["least"] < 2
