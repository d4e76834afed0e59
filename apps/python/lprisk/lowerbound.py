"""The paper's hard family, on which no method is fast, and a harness to try one of your own."""
from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from . import _core
from ._domains import Box
from ._oracles import NativeOracle

__all__ = ["HardInstance", "Opponent", "Score", "instance_for", "play", "theorem8_calls",
           "wait_for_spike"]


class HardInstance(NativeOracle):
    """An oracle whose calls all look alike, but for a rare spike that shows the optimum's end.

    `lipschitz` and `diameter` are the paper's L and D, and c is 1.
    """

    _native: _core.HardInstance

    def __init__(self, t: float, *, p: float = 2, lipschitz: float = 1, diameter: float = 1,
                 s0: float = 0) -> None:
        self._native = _core.HardInstance(p, lipschitz, diameter, s0, t)
        self.t, self.p, self.lipschitz, self.diameter, self.s0 = t, p, lipschitz, diameter, s0
        self.domain = Box(1, -diameter / 2, diameter / 2)
        self.spike_probability = self._native.alpha()
        self.x_star = self._native.x_star()
        self.z_star = self._native.z_star()

    def __repr__(self) -> str:
        return (f"HardInstance({self.t!r}, p={self.p!r}, lipschitz={self.lipschitz!r}, "
                f"diameter={self.diameter!r}, s0={self.s0!r})")

    def mirrored(self) -> HardInstance:
        """The member at -t, which looks the same until a spike comes."""
        return HardInstance(-self.t, p=self.p, lipschitz=self.lipschitz, diameter=self.diameter,
                            s0=self.s0)

    def h(self, x: float) -> float:
        """The objective, by its formula."""
        return self._native.h(x)

    def error(self, x: float) -> float:
        """h(x) - h*."""
        return self._native.error(x)

    def minimax_error(self, calls: float) -> float:
        """The least expected error that any method can have on the worse of the pair."""
        return self._native.minimax_error(calls)

    def minimax_calls(self, eps: float) -> float:
        """The fewest calls with which some method's expected error is at most eps on both."""
        return self._native.minimax_calls(eps)


def instance_for(eps: float, *, z_star: float = 0, p: float = 2, lipschitz: float = 1,
                 diameter: float = 1) -> HardInstance:
    """The member with this z* on which answering 0 errs by a little over 2 eps."""
    found = _core.instance_for(eps, z_star, p, lipschitz, diameter)
    return HardInstance(found.t(), p=p, lipschitz=lipschitz, diameter=diameter, s0=found.s0())


def theorem8_calls(eps: float, *, z_star: float = 0, p: float = 2, lipschitz: float = 1,
                   diameter: float = 1) -> float:
    """Theorem 8's lower bound on the calls that error eps takes on that member. A formula."""
    return _core.theorem8_calls(eps, z_star, p, lipschitz, diameter)


class Opponent(NativeOracle):
    """The oracle that a player meets. It hides the sign of t, and counts the calls."""

    _native: _core.Opponent

    def __init__(self, native: _core.Opponent, instance: HardInstance) -> None:
        self._native = native
        self.domain, self.p = instance.domain, instance.p

    @property
    def calls_left(self) -> int:
        return self._native.calls_left()

    def skip_usual_calls(self) -> None:
        """Spends every call before the next spike, in constant time."""
        self._native.skip_usual_calls()


@dataclass(frozen=True)
class Score:
    """The larger of the mean errors against t and -t, and an interval for its expectation."""

    error: float
    low: float
    high: float
    mean_calls: float


def wait_for_spike(opponent: Opponent, seed: int) -> float:
    """The player that attains the minimax error."""
    return opponent._native.wait_for_spike(seed)


def play(instance: HardInstance, player: Callable[[Opponent, int], float], *, budget: float = 1000,
         repetitions: int = 1000, seed: int = 1, confidence: float = 0.95) -> Score:
    """Plays `player(opponent, seed)`, which returns its x, against an instance and its mirror."""
    match = dict(budget=budget, repetitions=repetitions, seed=seed, confidence=confidence)

    def play_once(native: _core.Opponent, own_seed: int) -> float:
        return float(player(Opponent(native, instance), own_seed))

    return Score(**_core.play(instance._native, play_once, match))
