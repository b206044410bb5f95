"""What an analysis found."""

from collections.abc import Iterator, Mapping
from typing import Any


class Findings(Mapping[str, Any]):
    """The entries of a command's JSON file, as keys and as attributes.

    It prints as the command's table, and shows its chart in a notebook.
    """

    def __init__(self, entries: Mapping[str, Any], text: str, chart: str | None = None) -> None:
        self._entries = dict(entries)
        self._text = text
        self._chart = chart

    def __getitem__(self, name: str) -> Any:
        return self._entries[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._entries:
            raise AttributeError(f"there is no finding '{name}'")
        return self._entries[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._entries]

    def __repr__(self) -> str:
        return self._text

    def _repr_svg_(self) -> str | None:
        return self._chart
