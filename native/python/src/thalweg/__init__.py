"""Thalweg's hydrological models behind the Basic Model Interface."""

from thalweg._library import ThalwegError
from thalweg._model import FILL, Thalweg

__all__ = ["FILL", "Thalweg", "ThalwegError"]
