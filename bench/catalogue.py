"""What an astronomer would write in place of `binomci bin`: FILE EDGES -> k and n for each bin, as JSON."""

import json
import sys

import numpy as np
import pandas as pd
from astropy.stats import binom_conf_interval

table = pd.read_csv(sys.argv[1], usecols=["z", "bar", "in_sample"])
table = table[table["in_sample"]]
edges = [float(edge) for edge in sys.argv[2].split(",")]
n = np.histogram(table["z"], edges)[0]
k = np.histogram(table["z"][table["bar"].isin(["Weak", "Strong"])], edges)[0]
lower, upper = binom_conf_interval(k, n, interval="flat")
print(json.dumps({"rows": [{"k": int(a), "n": int(b), "lower": c, "upper": d} for a, b, c, d in zip(k, n, lower, upper)]}))
