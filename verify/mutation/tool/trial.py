"""Tries a mutant. Its one file is compiled apart, and linked into a test program ahead of the
library, whose own copy is then never pulled in. Neither the source nor the build is changed."""
import json
import math
import os
import re
import shlex
import subprocess
import tempfile
import threading
from enum import Enum
from pathlib import Path
from typing import Iterable, NamedTuple, Optional

from mutant import Mutant, source

# A mutant may leave a variable unused, and an index out of range should fail on every run.
FLAGS = ["-O0", "-w", "-D_GLIBCXX_ASSERTIONS"]
PRECOMPILED = ["algorithm", "chrono", "cmath", "functional", "memory", "numeric", "optional",
               "span", "thread", "vector", "boost/random/mersenne_twister.hpp", "fmt/format.h"]
MOST_KILOBYTES = 4_000_000
MOST_SECONDS = 3600


class Fate(Enum):
    CAUGHT = "failed a test"
    CRASHED = "crashed or hung"
    SURVIVED = "survived"
    INVALID = "did not compile"


class Check(NamedTuple):
    program: str
    tests: str  # A GoogleTest filter.

    @staticmethod
    def parse(text: str) -> "Check":
        program, _, tests = text.partition(":")
        return Check(program, tests or "*")


class Exit(NamedTuple):
    status: int
    output: str
    seconds: float  # Of CPU time, which a busy machine does not stretch.


class Trials:
    def __init__(self, build: Path, scratch: Path, checks: Iterable[Check], jobs: int) -> None:
        self.build, self.scratch = build.resolve(), scratch
        programs = sorted({check.program for check in checks})
        self.must(["cmake", "--build", ".", "-j", str(jobs), "--target", *programs])
        self.compile_lines = {
            Path(entry["file"]).resolve(): shlex.split(entry["command"])
            for entry in json.loads((self.build / "compile_commands.json").read_text())}
        self.link_lines = {
            Path(entry["output"]).name: shlex.split(entry["command"].split("&&")[1])
            for entry in json.loads(self.must(["ninja", "-t", "compdb"]).output)
            if Path(entry["output"]).name in programs and "&&" in entry["command"]}
        self.lock = threading.RLock()
        self.headers: dict[tuple[str, ...], Path] = {}
        self.originals: dict[str, Path] = {}
        self.limits: dict[tuple[str, Check], int] = {}

    def run(self, command: list[str], seconds: int = MOST_SECONDS) -> Exit:
        limits = f'ulimit -c 0; ulimit -t {seconds}; ulimit -v {MOST_KILOBYTES} 2>&-; exec "$@"'
        with tempfile.TemporaryFile(dir=self.scratch) as log:
            process = subprocess.Popen(["sh", "-c", limits, "sh", *command], cwd=self.build,
                                       stdout=log, stderr=log)
            _, process.returncode, usage = os.wait4(process.pid, 0)
            log.seek(0)
            return Exit(process.returncode, log.read().decode(errors="replace"),
                        usage.ru_utime + usage.ru_stime)

    def must(self, command: list[str]) -> Exit:
        result = self.run(command)
        if result.status != 0:
            raise SystemExit(f"{result.output[-4000:]}\nmutation: failed: {shlex.join(command)}")
        return result

    def compile_line(self, file: str, text: str, folder: Path) -> list[str]:
        """The command that makes folder/unit.o."""
        line = self.compile_lines[Path(file).resolve()]
        compiler = (*line[:line.index("-o")], *FLAGS)
        with self.lock:
            if compiler not in self.headers:
                header = self.scratch / f"common-{len(self.headers)}.hpp"
                header.write_text("".join(f"#include <{name}>\n" for name in PRECOMPILED))
                self.must([*compiler, "-x", "c++-header", str(header), "-o", f"{header}.gch"])
                self.headers[compiler] = header
        (folder / "unit.cpp").write_text(text, encoding="utf-8")
        return [*compiler, "-include", str(self.headers[compiler]), "-c", str(folder / "unit.cpp"),
                "-o", str(folder / "unit.o")]

    def link(self, check: Check, folder: Path) -> list[str]:
        """Links folder/unit.o into the check's program, and gives the command that runs it."""
        program = folder / check.program
        if not program.exists():
            line = self.link_lines[check.program]
            at = line.index("-o")
            self.must([*line[:at], str(folder / "unit.o"), "-o", str(program), *line[at + 2:]])
        return [str(program), f"--gtest_filter={check.tests}", "--gtest_fail_fast",
                "--gtest_color=no", "--gtest_brief=1"]

    def limit(self, file: str, check: Check) -> int:
        """The control: built in the same way, the unchanged file must pass. Its time sets the
        seconds after which a mutant has hung."""
        with self.lock:
            if file not in self.originals:
                self.originals[file] = Path(tempfile.mkdtemp(dir=self.scratch))
                self.must(self.compile_line(file, source(file), self.originals[file]))
            if (file, check) not in self.limits:
                control = self.must(self.link(check, self.originals[file]))
                self.limits[file, check] = math.ceil(1 + 4 * control.seconds)
            return self.limits[file, check]

    def fate(self, mutant: Mutant, checks: Iterable[Check]) -> tuple[Fate, Optional[Check]]:
        """Runs the checks in order, up to the first that objects."""
        with tempfile.TemporaryDirectory(dir=self.scratch) as name:
            folder = Path(name)
            if self.run(self.compile_line(mutant.file, mutant.text(), folder)).status != 0:
                return Fate.INVALID, None
            for check in checks:
                result = self.run(self.link(check, folder), self.limit(mutant.file, check))
                if failed := re.search(r"^\[  FAILED  \] (\S+\.[^\s,]+)", result.output, re.M):
                    return Fate.CAUGHT, Check(check.program, failed[1])
                if result.status != 0:
                    return Fate.CRASHED, check
        return Fate.SURVIVED, None
