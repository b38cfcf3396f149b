"""Run as ``python -m evaluation [--seed N] [--repeats N] [--misses]``."""

from argparse import ArgumentParser

from evaluation import report
from evaluation.trials import mistake_trials, random_trials

NUMBERS_PER_REPEAT = 6


def main() -> None:
    parser = ArgumentParser(
        prog="python -m evaluation", description="Measure how well simulated mistakes are named."
    )
    parser.add_argument("--seed", type=int, default=1, help="picks the cases (default: 1)")
    parser.add_argument("--repeats", type=int, default=3, help="cases per mistake (default: 3)")
    parser.add_argument("--misses", action="store_true", help="also list what was missed")
    options = parser.parse_args()
    mistakes = list(mistake_trials(options.seed, options.repeats))
    randoms = list(random_trials(options.seed, NUMBERS_PER_REPEAT * options.repeats))
    print(*report.mistake_table(mistakes), *report.random_table(randoms), sep="\n")
    if options.misses:
        print(*report.misses(mistakes, randoms), sep="\n")


if __name__ == "__main__":
    main()
