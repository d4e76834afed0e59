import json
import subprocess

import matplotlib
import numpy as np
import pandas as pd
import pytest

matplotlib.use("Agg")


@pytest.fixture
def returns():
    """Means and spreads that rise from A to E, in multiples of 2^-12, which float32 holds too."""
    noise = np.random.default_rng(1).standard_t(5, (300, 5))
    values = np.round(np.arange(1, 6) * (0.0008 + 0.004 * noise) * 4096) / 4096
    return pd.DataFrame(values, pd.bdate_range("2020-01-01", periods=300), list("ABCDE"))


@pytest.fixture
def program(tmp_path):
    """The JSON that the lprisk program prints, run in the test's folder."""
    def run(arguments):
        command = ["lprisk", *arguments.split(), "--json"]
        return json.loads(subprocess.check_output(command, cwd=tmp_path))
    return run
