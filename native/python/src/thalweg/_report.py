"""The page that the command writes as ``report.html``."""

import html
import os
from pathlib import Path

from thalweg._config import replace


class Report:
    """A report, which shows itself in a notebook. It needs nothing from the network.

    Attributes:
        html: The whole page.
    """

    def __init__(self, page: str) -> None:
        self.html = page

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes the page, for any browser."""
        replace(Path(file).expanduser(), lambda draft: draft.write_text(self.html, "utf-8"))

    def __repr__(self) -> str:
        return "<thalweg.Report: show it in a notebook, or save('report.html')>"

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and scripts apart from the notebook's.
        look = 'width="100%" height="800" style="border: none"'
        return f'<iframe srcdoc="{html.escape(self.html)}" sandbox="allow-scripts" {look}></iframe>'
