"""Calls hpz and returns its result. Run it to print the last step's bounds: python3 run_hpz.py MODEL"""
import json
import os
import subprocess
import sys
from pathlib import Path

LAUNCHER = os.environ.get("HPZ", Path(__file__).resolve().parents[2] / "hpz")


def hpz(*arguments):
    """Returns the JSON answer. Unsafe (1) and undecided (3) are answers too; a failure raises RuntimeError."""
    done = subprocess.run([LAUNCHER, *map(str, arguments), "--json"], capture_output=True, encoding="utf-8")
    if done.returncode not in (0, 1, 3) or not done.stdout:
        raise RuntimeError(done.stderr.strip())
    return json.loads(done.stdout)


if __name__ == "__main__":
    result = hpz("reach", *sys.argv[1:])
    last = result["steps"][-1]
    print(f"{result['model']} is {result['status']} up to step {last['k']}")
    for state, lower, upper in zip(result["states"], last["lower"], last["upper"]):
        print(f"{lower} <= {state} <= {upper}")
