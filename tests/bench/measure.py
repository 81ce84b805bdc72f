"""Time whole processes against each other, and print tables."""
import os
import random
import statistics
import subprocess
import sys
import time
from typing import Sequence

Command = Sequence[str]


def run_once(command: Command) -> float:
    discard = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawnp(command[0], list(command), os.environ, file_actions=discard), 0)
    elapsed = time.perf_counter() - start
    if status != 0:
        sys.exit(f"failed: {' '.join(command)}")
    return elapsed


def seconds(commands: Sequence[Command], budget: float = 3.0) -> list[float]:
    """The median wall time of each. They take turns in a random order, so that neither a slow spell of the
    machine nor what the previous process left behind falls on one alone."""
    samples: list[list[float]] = [[] for _ in commands]
    deadline = time.perf_counter() + budget
    while len(samples[0]) < 3 or (time.perf_counter() < deadline and len(samples[0]) < 101):
        for index in random.sample(range(len(commands)), len(commands)):
            samples[index].append(run_once(commands[index]))
    return [statistics.median(times) for times in samples]


def peak_megabytes(command: Command) -> float:
    """By GNU time, because a child of this process would start with this process's peak."""
    result = subprocess.run(["time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                            check=True)
    return int(result.stderr.split()[-1]) / 1024


def output_of(command: Command) -> bytes:
    return subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    print_row(*columns)
    print_row(*["---"] * len(columns))
