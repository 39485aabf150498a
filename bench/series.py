"""What an astronomer would write in place of `binomci bin` with three series: FILE EDGES -> k and n, as JSON."""

import json
import sys

import numpy as np
import pandas as pd
from astropy.stats import binom_conf_interval

table = pd.read_csv(sys.argv[1], usecols=["mass", "z", "type", "bar"])
table = table[(table["type"] != "E") & (table["z"] < 2)]
x = np.log10(table["mass"])
edges = [float(edge) for edge in sys.argv[2].split(",")]
n = np.histogram(x, edges)[0]
rows = []
for classes in (["Weak", "Strong"], ["Strong"], ["Weak"]):
    k = np.histogram(x[table["bar"].isin(classes)], edges)[0]
    lower, upper = binom_conf_interval(k, n, interval="flat")
    rows += [{"k": int(a), "n": int(b), "lower": c, "upper": d} for a, b, c, d in zip(k, n, lower, upper)]
print(json.dumps({"rows": rows}))
