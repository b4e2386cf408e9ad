"""Makes plain `pytest` run the lessons through nbval, comparing every printed output."""


def pytest_configure(config):
    config.option.nbval = True
    config.option.nbval_current_env = True
