"""The package that `make python` builds."""
import importlib
import sys

from conftest import BUILD

FOLDER = BUILD / "python"
sys.path.insert(0, str(FOLDER))
orogen = importlib.import_module("orogen")
