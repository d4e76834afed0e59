"""Plants the listed faults, then tries a sample of generated mutants (docs/mutation.md).
It fails if a fault is not caught, or if a mutant survives that is not listed as equivalent.
BUILD names a Ninja build with LPRISK_TESTS on, and JOBS the mutants to try at once."""
import argparse
import os
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple, Optional

from generate import mutants_of
from mutant import Mutant, shuffled_half
from score import score
from trial import Check, Fate, Trials

STATEMENTS = "lprisk-verify"
Targets = dict[str, list[Check]]


class Fault(NamedTuple):
    mutant: Mutant
    description: str
    checks: list[Check]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="verify/mutation/run", description=__doc__)
    parser.add_argument("text", nargs="*", help="keep the faults and the mutants of the sample "
                        "whose file, description or name contains one of these")
    parser.add_argument("--only", choices=["planted", "generated"])
    parser.add_argument("--sample", type=int, default=300, metavar="N",
                        help="the generated mutants to try (%(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="of the sample (%(default)s)")
    parser.add_argument("--held-out", action="store_true", help="only measure the score, on the "
                        "half of the generated mutants that tests are not written against")
    return parser.parse_args()


def read_targets() -> Targets:
    targets: Targets = {}
    for line in Path("verify/mutation/targets.txt").read_text().splitlines():
        if line and not line.startswith("#"):
            pattern, *checks = line.split()
            files = sorted(Path().glob(pattern))
            if not files:
                raise SystemExit(f"mutation: no file matches {pattern} of targets.txt")
            for file in files:
                targets.setdefault(str(file), [Check.parse(check) for check in checks])
    return targets


def read_entries(targets: Targets) -> tuple[list[Fault], dict[str, str]]:
    """From verify/mutation/run: the faults, and the reason for each equivalent effect."""
    faults, reasons = [], {}
    for line in sys.stdin:
        kind, file, label, old, new = line.rstrip("\n").split("\t")
        mutant = Mutant.replacing(file, old, new)
        if kind == "equivalent":
            reasons[mutant.effect()] = label
            continue
        likely, _, description = label.partition(" ")
        first = Check.parse(f"{likely}*" if ":" in likely else f"{STATEMENTS}:{likely}*")
        faults.append(Fault(mutant, description, [first, *targets.get(file, [])]))
    return faults, reasons


def verdict(fate: Fate, check: Optional[Check]) -> str:
    return f"{fate.value} in {check.program}:{check.tests}" if check else fate.value.upper()


def plant(faults: list[Fault], trials: Trials, pool: ThreadPoolExecutor) -> bool:
    catchers = []
    fates = pool.map(lambda fault: trials.fate(fault.mutant, fault.checks), faults)
    for fault, (fate, check) in zip(faults, fates):
        print(f"{fault.mutant.place():42} {fault.description}: {verdict(fate, check)}", flush=True)
        if check and fate is Fate.CAUGHT:
            catchers.append(check.program)
    print(f"Planted faults: {len(catchers)} of {len(faults)} failed a test, "
          f"{catchers.count(STATEMENTS)} of them a check of the paper's statements.")
    return len(catchers) == len(faults)


def try_sample(drawn: list[Mutant], spares: list[Mutant], targets: Targets,
               reasons: dict[str, str], trials: Trials, pool: ThreadPoolExecutor) -> bool:
    """The next spare takes the place of a mutant that does not compile."""
    counts: Counter[Fate] = Counter()
    equivalent = wrongly_listed = 0
    while drawn:
        fates = pool.map(lambda mutant: trials.fate(mutant, targets[mutant.file]), drawn)
        invalid_before = counts[Fate.INVALID]
        for mutant, (fate, check) in zip(drawn, fates):
            counts[fate] += 1
            reason = reasons.get(mutant.effect())
            words = verdict(fate, check)
            if reason and fate is Fate.SURVIVED:
                equivalent += 1
                words = f"equivalent: {reason}"
            elif reason:
                wrongly_listed += 1
                words += ", YET IS LISTED AS EQUIVALENT"
            elif fate is Fate.SURVIVED:
                words += "\n- {}\n+ {}".format(*mutant.lines())
            print(f"{mutant.place():42} {mutant.name()} {words}", flush=True)
        needed = counts[Fate.INVALID] - invalid_before
        drawn, spares = spares[:needed], spares[needed:]
    killed, survived = counts[Fate.CAUGHT] + counts[Fate.CRASHED], counts[Fate.SURVIVED]
    print("Generated mutants: " + ", ".join(f"{counts[fate]} {fate.value}" for fate in Fate) + ".")
    print(f"Killed: {score(killed, killed + survived)}.")
    print(f"Less the {equivalent} equivalent: {score(killed, killed + survived - equivalent)}.")
    return survived == equivalent and wrongly_listed == 0


def main() -> bool:
    options = parse_options()
    build = Path(os.environ.get("BUILD", "build"))
    jobs = int(os.environ.get("JOBS", os.cpu_count() or 1))
    os.environ.pop("ONLY", None)
    if not (build / "build.ninja").exists():
        raise SystemExit(f"mutation: there is no Ninja build in {build}; `make mutate` makes one")

    def wanted(words: str) -> bool:
        return not options.text or any(text in words for text in options.text)

    targets = read_targets()
    faults, reasons = read_entries(targets)
    faults = [fault for fault in faults if wanted(f"{fault.mutant.file} {fault.description}")
              and options.only != "generated" and not options.held_out]
    population = [mutant for file in targets for mutant in mutants_of(file)]
    order = shuffled_half(population, options.held_out, options.seed)
    size = 0 if options.only == "planted" else max(options.sample, 0)
    drawn = [mutant for mutant in order[:size] if wanted(f"{mutant.file} {mutant.name()}")]
    spares = [] if options.text else order[size:]
    if not faults and not drawn:
        raise SystemExit("mutation: the options leave no fault or mutant to try")

    checks = [check for fault in faults for check in fault.checks]
    checks += [check for mutant in drawn + spares if drawn for check in targets[mutant.file]]
    print(f"{len(faults)} faults, and {len(drawn)} of {len(population)} mutants", flush=True)
    with tempfile.TemporaryDirectory() as scratch:
        trials = Trials(build, Path(scratch), checks, jobs)
        pool = ThreadPoolExecutor(jobs)
        try:
            caught = not faults or plant(faults, trials, pool)
            killed = not drawn or try_sample(drawn, spares, targets, reasons, trials, pool)
        finally:
            pool.shutdown(cancel_futures=True)
    return caught and (killed or options.held_out)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
