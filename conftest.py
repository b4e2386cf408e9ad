"""Makes plain `pytest` run the lessons through nbval, comparing every printed output."""

import pytest


def pytest_configure(config):
    config.option.nbval = True
    config.option.nbval_current_env = True


@pytest.hookimpl(wrapper=True)
def pytest_runtest_setup(item):
    """Start the lessons' kernels without progress bars, which appear only on a slow machine."""
    with pytest.MonkeyPatch.context() as patch:
        if item.path.suffix == ".ipynb":
            patch.setenv("TQDM_DISABLE", "1")
        return (yield)
