"""A build backend that lets pip take the whole checkout, or its git URL, for this package."""

import os
from pathlib import Path

from setuptools.build_meta import *  # noqa: F403

os.chdir(Path(__file__).parent)
