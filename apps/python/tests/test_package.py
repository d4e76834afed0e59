"""What any installation must do."""
import importlib.metadata
import subprocess
import sys
from pathlib import Path

import pytest

import lprisk


def test_it_is_installed_outside_the_checkout_with_its_types():
    package = Path(lprisk.__file__).parent
    assert Path(__file__).parents[1] not in package.parents
    assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
    assert importlib.metadata.version("lprisk") == lprisk.__version__


def test_a_hedge_that_is_solved_by_hand():
    # With weight w on the first asset, h = 1 - w + |2 - 3w| / sqrt(2).
    result = lprisk.portfolio([[1, -3], [-1, 1]])
    assert result.x == pytest.approx([2 / 3, 1 / 3], abs=1e-6)
    assert result.proof.lower_bound - 1e-12 <= 1 / 3 <= result.objective + 1e-12
    assert result.status == "optimal" and result.gap < 1e-6


def test_it_needs_numpy_alone():
    script = """
import sys
sys.modules.update(pandas=None, sklearn=None, matplotlib=None, typing_extensions=None)
from lprisk import *
import lprisk
print(frontier([[0.1, -0.3], [-0.1, 0.4]], 2).x.shape, portfolio([[1, -3], [-1, 1]]))
try:
    lprisk.RiskAverseRegressor
except ImportError as error:
    print(error)
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "(2, 2)" in printed and "optimal" in printed and "needs scikit-learn" in printed
