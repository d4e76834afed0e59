"""A change to one source file, and the samples that are drawn from many."""
import hashlib
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Iterable


@cache
def source(file: str) -> str:
    return Path(file).read_text(encoding="utf-8")


def squeezed(text: str) -> str:
    return " ".join(text.split())


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


@dataclass(frozen=True)
class Mutant:
    """The file with `new` in place of the characters from `start` to `end`."""

    file: str
    start: int
    end: int
    new: str

    @staticmethod
    def replacing(file: str, old: str, new: str) -> "Mutant":
        """A space in `old` stands for any white space, so an entry outlives reformatting."""
        found = re.search(r"\s+".join(map(re.escape, old.split(" "))), source(file))
        if not found:
            raise SystemExit(f"mutation: {file} no longer contains: {old}")
        return Mutant(file, found.start(), found.end(), new)

    def text(self) -> str:
        return source(self.file)[:self.start] + self.new + source(self.file)[self.end:]

    def effect(self) -> str:
        """Equal for two mutants that give the same code."""
        return digest(self.file, "".join(self.text().split()))

    def lines(self) -> tuple[str, str]:
        """The lines that it touches, before and after."""
        text = source(self.file)
        head = text[:self.start].rpartition("\n")[2]
        tail = text[self.end:].partition("\n")[0]
        return squeezed(head + text[self.start:self.end] + tail), squeezed(head + self.new + tail)

    def name(self) -> str:
        """Comes from the content, so that an edit elsewhere in the file does not change it."""
        before, after = self.lines()
        twins_above = squeezed(source(self.file)[:self.start].rpartition("\n")[0]).count(before)
        return digest(self.file, before, after, twins_above)[:8]

    def place(self) -> str:
        line = source(self.file).count("\n", 0, self.start) + 1
        return f"{self.file}:{line}"


def shuffled_half(mutants: Iterable[Mutant], held_out: bool, seed: int) -> list[Mutant]:
    """A mutant's name puts it in one of two halves. Tests are written against one, so a score on
    the other says how they do on faults that their author has not seen."""
    half = [mutant for mutant in mutants if int(mutant.name(), 16) % 2 == held_out]
    return sorted(half, key=lambda mutant: digest(seed, mutant.name()))
