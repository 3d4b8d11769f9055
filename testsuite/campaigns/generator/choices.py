"""The random choices that make a program.

A choice depends only on the seed and its path, never on the choices before it. So a scope that is
entered twice builds the same expression twice, which is where redundancy comes from, and a failing
program shrinks by setting choices to 0, the plainest alternative, without disturbing the rest.
"""

from collections.abc import Iterator, Sequence
from hashlib import blake2b
from typing import TypeVar

Item = TypeVar("Item")


class Choices:
    def __init__(self, seed: int, zeroed: frozenset[str] = frozenset()) -> None:
        self.seed = seed
        self.zeroed = zeroed
        self.made: dict[str, int] = {}

    def draw(self, path: str, count: int) -> int:
        value = 0
        if path not in self.zeroed:
            digest = blake2b(f"{self.seed}{path}".encode(), digest_size=4).digest()
            value = int.from_bytes(digest, "little") % count
        self.made[path] = value
        return value


class Scope:
    """A place in the tree of choices. `scope / "name"` is a child."""

    def __init__(self, choices: Choices, path: str = "") -> None:
        self.choices = choices
        self.path = path

    def __truediv__(self, name: str | int) -> "Scope":
        return Scope(self.choices, f"{self.path}/{name}")

    def below(self, name: str, count: int) -> int:
        return self.choices.draw(f"{self.path}/{name}", count)

    def chance(self, name: str, percent: int) -> bool:
        return self.below(name, 100) >= 100 - percent

    def pick(self, name: str, items: Sequence[Item]) -> Item:
        return items[self.below(name, len(items))]

    def weighted(self, name: str, weights: dict[Item, int]) -> Item:
        return self.pick(name, [item for item, weight in weights.items() for _ in range(weight)])

    def keeps(self, name: str | int) -> bool:
        """True, except where shrinking has dropped the part of that name."""
        return self.below(f"{name}?", 1 << 30) != 0

    def some(self, name: str, least: int, most: int) -> Iterator["Scope"]:
        """Between LEAST and MOST children, each of which shrinking can drop."""
        for index in range(least + self.below(f"{name}#", most - least + 1)):
            if self.keeps(f"{name}{index}"):
                yield self / f"{name}{index}"

    def shuffled(self, name: str, items: Sequence[Item]) -> list[Item]:
        salt = self.below(name, 1 << 20)
        order = sorted(range(len(items)), key=lambda index: (index + 1) * salt * 7919 % 1009)
        return [items[index] for index in order]
