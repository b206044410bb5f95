"""Structures, elements, units, nodes and networks as objects. Each is only a way to write a config.

Thalweg checks it when it is loaded, so errors name the keys of that config.
"""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from thalweg._config import Config, Described, plain
from thalweg._library import InputError

Flux: TypeAlias = "Element | _Output | str | Sequence[Flux]"


class _Model(Described):
    def save(self, file: str | os.PathLike[str], **keys: Any) -> None:
        """Writes a config as YAML, with further top-level keys such as ``forcing``."""
        Config.of(self).with_keys(keys).save(Path(file).expanduser().absolute())

    def __repr__(self) -> str:
        return f"<thalweg.{type(self).__name__}: {self.config()}>"


class Structure(_Model):
    """A model as equations. Each method adds to it and returns it, so that calls can be chained.

    >>> bucket = Structure().parameter("k", 0.1, range=(0.001, 1), units="d-1").store("soil", 50)
    >>> bucket.flux("rain", "precipitation", "soil", "P").flux("flow", "soil", "runoff", "k * soil")

    Args:
        keys: Any keys of a structure, such as ``scheme="in-order"`` or ``junctions``.
    """

    def __init__(self, **keys: Any) -> None:
        self._entries: dict[str, Any] = plain(keys, "config")

    def parameter(self, name: str, value: float, **keys: Any) -> "Structure":
        """Adds a parameter, with its ``range``, ``units``, ``search`` or ``about``."""
        return self._add("parameters", name, {"value": value, **keys} if keys else value)

    def store(self, name: str, initial: float | str = 0, **keys: Any) -> "Structure":
        """Adds a store with its initial depth in mm, which may be a formula of parameters."""
        return self._add("stores", name, {"initial": initial, **keys} if keys else initial)

    def let(self, **formulas: Any) -> "Structure":
        """Gives names to formulas."""
        for name, formula in formulas.items():
            self._add("let", name, formula)
        return self

    def flux(
        self, name: str, source: str, to: str, rate: float | str | None = None, **keys: Any
    ) -> "Structure":
        """Adds a flux from one place to another, with a ``lag`` or a ``process`` on the way."""
        given = {} if rate is None else {"rate": rate}
        return self._add("fluxes", name, {"from": source, "to": to, **given, **keys})

    def _add(self, block: str, name: str, entry: object) -> "Structure":
        if name in self._entries.setdefault(block, {}):
            raise InputError(f"the structure already has '{name}' among its {block}")
        self._entries[block][name] = plain(entry, name)
        return self

    def _as_yaml(self) -> dict[str, Any]:
        return self._entries

    def config(self) -> dict[str, Any]:
        """Returns the config of a lumped model with this structure."""
        return {"model": "flex", "structure": plain(self, "structure")}


class Element(Described):
    """A store, a lag, a split or a structure within a :class:`Unit`.

    As a flux it stands for its Q, and ``element["E"]`` for another of its outputs.

    Args:
        name: What parameters and results call it.
        kind: A type such as ``"linear"``, or a :class:`Structure`.
        inflow: A flux, a list of fluxes to add up, or a dict of these by the names of its inputs.
            An input that is left out takes the forcing of its own name.
        parameters: Its parameters, ``S0`` and ``solver``.
    """

    def __init__(
        self,
        name: str,
        kind: "str | Structure",
        inflow: "Flux | Mapping[str, Flux] | None" = None,
        /,
        **parameters: Any,
    ) -> None:
        self.name = name
        self._inflow = inflow
        key = "structure" if isinstance(kind, Structure) else "type"
        self._keys = {key: kind, **({} if inflow is None else {"in": _text(inflow)}), **parameters}

    def __getitem__(self, output: str) -> "_Output":
        if not isinstance(output, str):
            raise TypeError(f"the outputs of '{self.name}' have names")
        return _Output(self, output)

    def _as_yaml(self) -> dict[str, Any]:
        return self._keys

    def __repr__(self) -> str:
        return f"<thalweg.Element {self.name}: {plain(self, self.name)}>"


class _Output:
    def __init__(self, element: Element, name: str) -> None:
        self.element = element
        self.name = f"{element.name}.{name}"


class Unit(_Model):
    """The model of one kind of land: the elements that lead to a flux, a preset or a structure.

    Args:
        name: What parameters and results call it.
        out: The flux that becomes its Q, or a dict of outputs with Q among them.
        elements: Any elements that lead to no output.
        keys: ``preset`` or ``structure`` in place of ``out``, and ``snow``.
    """

    def __init__(
        self,
        name: str,
        out: "Flux | Mapping[str, Flux] | None" = None,
        *,
        elements: Iterable[Element] = (),
        **keys: Any,
    ) -> None:
        self.name = name
        found = _by_name(_upstream([out, list(elements)], set()), "elements")
        self._keys = ({"elements": found} if found else {}) | keys
        if out is not None:
            self._keys["out"] = _text(out)

    def _as_yaml(self) -> dict[str, Any]:
        return self._keys

    def config(self) -> dict[str, Any]:
        """Returns the config of a lumped model of this unit."""
        return {"model": "flex", "units": {self.name: plain(self, self.name)}}


class Node(_Model):
    """A subcatchment.

    Args:
        name: What parameters and results call it.
        area: Its own area in km2, without the nodes upstream.
        units: One unit, or the weight of each.
        to: The node downstream.
        keys: Others of a node, such as ``observed``, ``columns``, ``internal`` and ``external``.
    """

    def __init__(
        self,
        name: str,
        area: float,
        units: Unit | Mapping[Unit, Any],
        *,
        to: "Node | None" = None,
        **keys: Any,
    ) -> None:
        self.name = name
        self._units = {units: 1} if isinstance(units, Unit) else dict(units)
        self._to = to
        if not all(isinstance(unit, Unit) for unit in self._units) or not isinstance(
            to, Node | None
        ):
            raise InputError(f"the node '{name}' takes Unit and Node objects, not their names")
        weights = {unit.name: weight for unit, weight in self._units.items()}
        self._keys = {"area": area, "units": weights, **({"to": to.name} if to else {}), **keys}

    def _as_yaml(self) -> dict[str, Any]:
        return self._keys

    def config(self) -> dict[str, Any]:
        """Returns the config of this node and those downstream."""
        return Network([self]).config()


class Network(_Model):
    """Nodes, with all that lie downstream of them.

    Args:
        keys: Top-level keys of the config, such as ``parameters``, ``solver`` and ``works``.
    """

    def __init__(self, nodes: Iterable[Node], **keys: Any) -> None:
        found = dict.fromkeys(nodes)
        for node in list(found):
            while node._to is not None and node._to not in found:
                node = node._to
                found[node] = None
        units = _by_name((unit for node in found for unit in node._units), "units")
        self._keys = {"model": "flex", "units": units, "nodes": _by_name(found, "nodes"), **keys}

    def _as_yaml(self) -> dict[str, Any]:
        return self._keys

    def config(self) -> dict[str, Any]:
        """Returns the config as a dict."""
        return dict(plain(self, "config"))


def _text(flux: Any) -> Any:
    if isinstance(flux, Element | _Output):
        return flux.name
    if isinstance(flux, Mapping):
        return {name: _text(own) for name, own in flux.items()}
    return [_text(own) for own in flux] if isinstance(flux, list | tuple) else flux


def _upstream(flux: Any, seen: set[Element]) -> Iterator[Element]:
    """Yields the elements that lead to a flux, each after those that feed it."""
    flux = flux.element if isinstance(flux, _Output) else flux
    if isinstance(flux, Element) and flux not in seen:
        seen.add(flux)
        yield from _upstream(flux._inflow, seen)
        yield flux
    elif isinstance(flux, Mapping | list | tuple):
        for own in flux.values() if isinstance(flux, Mapping) else flux:
            yield from _upstream(own, seen)


def _by_name(parts: Iterable[Element | Unit | Node], kind: str) -> dict[str, Any]:
    named: dict[str, Any] = {}
    for part in parts:
        if named.setdefault(part.name, part) is not part:
            raise InputError(f"two different {kind} are named '{part.name}'; rename one")
    return named
