"""Compares `ffroot batch` with PARI. Run it as `cargo xtask diff`."""

import argparse
import json
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from random import Random

from case import Case, Json
from cypari2 import PariError
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from fields import Field
from jobs import JOBS
from oracle import pari

# Each chunk has its own seed, so the cases do not depend on the number of cores.
CHUNK = 2000
SECONDS_A_LINE = 60
SECONDS_A_CHUNK = 600
SECONDS_FOR_PARI = 20
SHOWN_FAILURES = 10


def make_cases(random: Random, count: int, ops: list[str]) -> list[Case]:
    cases: list[Case] = []
    while len(cases) < count:
        field = Field(random)
        weights = [JOBS[op][1] for op in ops]
        for op in random.choices(
            ops, weights, k=random.randint(5, 100 if field.bits <= 65 else 15)
        ):
            # A rare case keeps PARI busy for minutes or more.
            try:
                alarm(SECONDS_FOR_PARI)
                cases.append(JOBS[op][0](random, field, random.random() < 0.35))
            except AlarmInterrupt:
                print(f"replaced a case of {op} that PARI did not finish", flush=True)
            except PariError as error:
                # It holds a PARI object, which another process cannot read.
                raise RuntimeError(f"PARI failed on a case of {op}: {error}") from None
            finally:
                cancel_alarm()
    return cases[:count]


def replies(command: list[str], requests: list[str]) -> list[Json]:
    """One reply for each request. A crash or a hang is narrowed down to the line that causes it."""
    try:
        run = subprocess.run(
            command,
            input="".join(requests),
            capture_output=True,
            text=True,
            timeout=SECONDS_A_CHUNK,
            check=False,
        )
        lines = run.stdout.splitlines()
        if len(lines) == len(requests) and "panicked" not in run.stderr:
            return list(map(json.loads, lines))
        cause = f"status {run.returncode}: {run.stderr[:300]}"
    except subprocess.TimeoutExpired:
        cause = "no answer"
    if len(requests) == 1:
        return [{"crash": cause}]
    half = len(requests) // 2
    return replies(command, requests[:half]) + replies(command, requests[half:])


def kind_of(request: Json) -> str:
    way = "modulo M" if "mod" in request else f"by {request.get('method', 'auto')}"
    return f"{request['op']} {way}"


def run_chunk(options: argparse.Namespace, start: int) -> tuple[Counter[str], list[Json]]:
    """The number of cases of each kind, and the failures."""
    random = Random(f"{options.seed}/{start}")
    pari.setrand(start + 1)
    cases = make_cases(random, min(CHUNK, options.cases - start), options.op or list(JOBS))
    requests = [json.dumps(case.request) + "\n" for case in cases]
    batch = [options.ffroot, "batch", "--timeout", str(SECONDS_A_LINE)]
    outcomes = zip(
        cases, replies(batch, requests), replies([*batch, "--portable"], requests), strict=True
    )
    failures = [
        {"request": case.request, "expected": case.expected, "reply": reply, "portable": portable}
        for case, reply, portable in outcomes
        if reply != portable or not case.accepts(reply)
    ]
    return Counter(kind_of(case.request) for case in cases), failures


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ffroot")
    parser.add_argument("--cases", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--op", choices=JOBS, action="append")
    parser.add_argument("--failures", type=Path, required=True)
    options = parser.parse_args()

    kinds: Counter[str] = Counter()
    failed, started = 0, time.monotonic()
    with ProcessPoolExecutor() as pool, options.failures.open("w") as log:
        for counts, failures in pool.map(
            partial(run_chunk, options), range(0, options.cases, CHUNK)
        ):
            kinds += counts
            for failure in failures:
                print(json.dumps(failure), file=log, flush=True)
                failed += 1
                if failed <= SHOWN_FAILURES:
                    print(json.dumps(failure)[:600])
            if kinds.total() % (25 * CHUNK) == 0:
                print(f"{kinds.total()} cases in {time.monotonic() - started:.0f} s", flush=True)
    for kind, count in sorted(kinds.items()):
        print(f"{count:8} {kind}")
    if failed:
        print(f"The failures are in {options.failures}.")
    print(f"{kinds.total() - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
