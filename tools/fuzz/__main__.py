import argparse
import gc
import sys
import time

from tools.fuzz.cases import run_case

SLOWEST = 0.25  # seconds of the processor's time for one case
MOST_FAILURES = 20


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m tools.fuzz", description="Fuzz the readers of answers and formulas."
    )
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--count", type=int, default=10**9, help="stop after so many cases")
    parser.add_argument("--seconds", type=float, default=60, help="or after so long (default: 60)")
    options = parser.parse_args()
    gc.freeze()  # Keeps the collector's pauses out of the timings.
    end, done, failures, slowest = time.monotonic() + options.seconds, 0, 0, 0.0
    while done < options.count and time.monotonic() < end and failures < MOST_FAILURES:
        case = options.first + done
        text, failure, seconds = run_case(options.seed, case)
        if seconds > SLOWEST:  # The first use of a table or a catalogue loads it.
            seconds = run_case(options.seed, case).seconds
        if failure or seconds > SLOWEST:
            print(f"--seed {options.seed} --first {case} --count 1")
            print(f"  {text[:300]!r}\n  {failure or f'took {seconds:.2f} s'}")
            failures += 1
        done, slowest = done + 1, max(slowest, seconds)
    print(f"{done} cases, {failures} failed; the slowest took {1000 * slowest:.0f} ms.")
    return 1 if failures else 0


sys.exit(main())
