import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "system"))


def pytest_configure(config):
    config.addinivalue_line("markers", "quick: the part that CI runs")
