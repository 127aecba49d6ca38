"""Prints the verdicts for several values of a parameter: python3 sweep.py MODEL NAME VALUE..."""
import sys

from run_hpz import hpz

model, name, *values = sys.argv[1:]
for value in values:
    result = hpz("verify", model, "--set", f"{name}={value}")
    print(f"{name} = {value}:", ", ".join(f"{p['name']} {p['verdict']}" for p in result["properties"]))
