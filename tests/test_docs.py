"""The manual's commands run, its links lead somewhere, and its generated parts are current."""

import importlib.util
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parent.parent
PAGES = [*CHECKOUT.glob("README.md"), *sorted(CHECKOUT.glob("docs/*.md"))]
REGENERATE = "if the change is meant, run: python3 scripts/update_docs.py"
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)

_script = importlib.util.spec_from_file_location("update_docs", CHECKOUT / "scripts/update_docs.py")
update_docs = importlib.util.module_from_spec(_script)
_script.loader.exec_module(update_docs)


def shell_blocks(page):
    return re.findall(r"^```(?:sh|bash)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def commands(page):
    """The page's calls of thalweg, each on one line."""
    lines = "".join(shell_blocks(page)).replace("\\\n", " ").splitlines()
    return [line for line in lines if re.match(r"(\./)?thalweg ", line)]


def script(page):
    """All of the tutorial; of any other page, the commands that need only the examples."""
    if page.name == "tutorial.md":
        return "".join(shell_blocks(page))
    return "\n".join(line for line in commands(page) if re.search(r" examples/", line))


@pytest.mark.parametrize("page", list(filter(script, PAGES)), ids=lambda page: page.name)
def test_commands_run(page, home, tmp_path):
    shutil.copytree(CHECKOUT / "examples", tmp_path / "examples")
    (tmp_path / "thalweg").symlink_to(home / "bin/thalweg")
    done = subprocess.run(
        ["bash", "-exc", script(page)],
        cwd=tmp_path,
        env=os.environ | {"PATH": f"{home}/bin:{os.environ['PATH']}"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr


def test_commands_use_only_supported_flags():
    supported = re.findall(r"^command (\S+) (-\S+)", update_docs.API.read_text(), re.MULTILINE)
    used = {
        (command.split()[1], flag)
        for page in PAGES
        for command in commands(page)
        for flag in re.findall(r" (--?[a-z][\w-]*)", re.split(r" [#|>&]", command)[0])
        if not command.split()[1].startswith("-")
    }
    assert used and used <= set(supported)


@every_page
def test_links_lead_to_files(page):
    prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.DOTALL)
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "<!-- end -->" in page.read_text()], ids=lambda p: p.name
)
def test_tables_match_the_declarations(page):
    assert page.read_text() == update_docs.with_tables(page.read_text()), REGENERATE


def test_the_supported_api_is_as_listed():
    listed = update_docs.API.read_text().splitlines()
    assert update_docs.supported_api().splitlines() == listed, REGENERATE
