"""Timing a command, and printing a ratio beside its target."""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

SETTLE = str(Path(sys.executable).with_name("settle"))


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_gb: float


def scale() -> float:
    """The --scale of this benchmark: 1 is the stated size."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--scale", type=float, default=1.0)
    return float(parser.parse_known_args()[0].scale)


def measure(command: Sequence[object], *, statuses: Sequence[int] = (0,), repeat: int = 1) -> Cost:
    """Wall time and peak resident memory of a process: of the fastest, if it is repeated."""
    return min((_once([str(word) for word in command], statuses) for _ in range(repeat)), key=lambda c: c.seconds)


def measure_duckdb(sql: str, repeat: int = 3) -> Cost:
    """Plain DuckDB in a fresh process, so that both sides of a ratio pay for starting Python."""
    return measure(
        [sys.executable, "-c", "import duckdb, sys; duckdb.execute(sys.argv[1]).fetchall()", sql], repeat=repeat
    )


def _once(command: list[str], statuses: Sequence[int]) -> Cost:
    with tempfile.TemporaryFile() as errors:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=errors)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
            time.sleep(0.002 if time.perf_counter() - started < 1 else 0.02)
        seconds = time.perf_counter() - started
        if process.returncode not in statuses:
            errors.seek(0)
            raise SystemExit(f"{' '.join(command)} gave {process.returncode}\n{errors.read().decode()[-2000:]}")
    return Cost(seconds, peak / 1e9)


def report_ratio(work: str, ours: float, reference: float, target: float, unit: str = "s") -> None:
    """Print ours over the reference, which must be at most the target."""
    verdict = "met" if ours <= target * reference else "MISSED"
    print(
        f"{work}: {ours:.3f} / {reference:.3f} {unit} = {ours / reference:.2f}, at most {target}: {verdict}", flush=True
    )


def report_memory(work: str, cost: Cost, limit_gb: float) -> None:
    print(
        f"{work}: {cost.peak_gb:.2f} GB, under {limit_gb}: {'met' if cost.peak_gb < limit_gb else 'MISSED'}", flush=True
    )
