"""A share of mutants killed, with its interval."""
import math


def least_share(killed: int, total: int) -> float:
    """The share at which `killed` or more kills have probability 2.5%."""
    low, high = 0.0, 1.0
    for _ in range(40):
        share = (low + high) / 2
        tail = sum(math.exp(math.log(math.comb(total, k)) + k * math.log(share)
                            + (total - k) * math.log1p(-share)) for k in range(killed, total + 1))
        low, high = (share, high) if tail < 0.025 else (low, share)
    return low


def score(killed: int, total: int) -> str:
    """With the exact interval of Clopper and Pearson."""
    if total == 0:
        return "none to count"
    low, high = least_share(killed, total), 1 - least_share(total - killed, total)
    return f"{killed} of {total}, {killed / total:.1%} (95% interval {low:.1%} to {high:.1%})"
