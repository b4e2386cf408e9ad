import json
import os
from pathlib import Path

import pytest

# The matrices here are small, and test processes already share the cores between them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

TESTS = Path(__file__).parent


@pytest.fixture(scope="session")
def r_values():
    """What R 4.2.2 computes on its built-in series."""
    return json.loads((TESTS / "r_values.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="session")
def outside():
    """Real files that are not part of the project, where they lie beside the checkout."""
    folder = TESTS.parent.parent / "shared" / "outside"
    if not folder.is_dir():
        pytest.skip("the outside files are not beside this checkout")
    return folder
