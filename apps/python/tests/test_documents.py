"""The notebook and the Python in the manual run, with their own assertions."""
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

ROOT = Path(__file__).parents[3]


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(ROOT / "docs/guide/explore.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) >= 5


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_runs(page, returns, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (100 * (1 + returns).cumprod()).to_csv("prices.csv")
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})
