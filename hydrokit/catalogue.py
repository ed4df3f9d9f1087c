"""Finding a lesson's sketches, explorers and problems by id."""

import importlib
import pkgutil
from typing import Generic, TypeVar

from .errors import unknown

Item = TypeVar("Item")


class Catalogue(Generic[Item]):
    """Items with ids such as "03-moody", which the module `lesson03` of a package declares."""

    def __init__(self, what: str, package: str) -> None:
        self.what, self.package = what, package
        self._items: dict[str, Item] = {}

    def add(self, id: str, item: Item) -> Item:
        self._items[id] = item
        return item

    def load(self, lesson: str = "") -> dict[str, Item]:
        """The items of one lesson, or of all, in the course's order."""
        for module in pkgutil.iter_modules(importlib.import_module(self.package).__path__):
            if module.name.startswith(f"lesson{lesson}"):
                importlib.import_module(f"{self.package}.{module.name}")
        in_order = sorted(self._items, key=lambda id: id[:2])
        return {id: self._items[id] for id in in_order if id.startswith(lesson)}

    def __getitem__(self, id: str) -> Item:
        near = self.load(str(id)[:2])
        if id not in near:
            raise unknown(self.what, id, near or self.load())
        return near[id]
