"""Times whole processes, interleaved so that a slow spell of the machine hits all of them."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tools import GNU_TIME

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Run:
    """One run of a program. If it did not finish, `seconds` is when it was stopped."""

    seconds: float
    finished: bool = False
    peak_bytes: int = 0
    output: str = ""

    def values(self) -> dict[str, float]:
        """The output of a program that prints lines of a name, a tab and a number."""
        return {name: float(value) for name, value in (line.split("\t") for line in self.output.splitlines())}


@dataclass(frozen=True)
class Stopwatch:
    repeats: int
    budget: float
    timeout: float

    def describe(self) -> str:
        return (
            f"Whole processes, interleaved; the fastest of up to {self.repeats} rounds, with no new round "
            f"after {self.budget:g} s. A run is stopped after {self.timeout:g} s."
        )

    def race(self, *commands: Command) -> list[Run]:
        """The fastest run of each command."""
        rounds: list[list[Run]] = []
        start = time.perf_counter()
        while not rounds or (len(rounds) < self.repeats and time.perf_counter() - start < self.budget):
            rounds.append([self.run(command) for command in commands])
        return [min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True)]

    def run(self, command: Command) -> Run:
        # A direct child would inherit this process's peak memory, so GNU time stands in between.
        start = time.perf_counter()
        process = subprocess.Popen(
            [GNU_TIME, "--format=\n%M", *command],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            process_group=0,
        )

        def stop() -> None:
            if process.returncode is None:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)

        timer = threading.Timer(self.timeout, stop)
        timer.start()
        try:
            output, messages = process.communicate()
            seconds = time.perf_counter() - start
        finally:
            timer.cancel()
            stop()
        if process.returncode == -signal.SIGKILL and seconds >= self.timeout:
            return Run(self.timeout)
        if process.returncode != 0:
            sys.exit(f"error: {' '.join(map(str, command))} failed:\n{output}{messages}")
        return Run(seconds, finished=True, peak_bytes=1024 * int(messages.split()[-1]), output=output)
