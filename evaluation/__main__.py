"""Run as ``python -m evaluation [--seed N] [--misses]``."""

from argparse import ArgumentParser

from evaluation import report
from evaluation.trials import mistake_trials, random_trials

CASES_PER_MISTAKE = 10
NUMBERS_PER_TASK = 60


def main() -> None:
    parser = ArgumentParser(
        prog="python -m evaluation", description="Measure how well simulated mistakes are named."
    )
    parser.add_argument("--seed", type=int, default=1, help="picks the cases (default: 1)")
    parser.add_argument("--misses", action="store_true", help="also list what was missed")
    options = parser.parse_args()
    mistakes = list(mistake_trials(options.seed, CASES_PER_MISTAKE))
    randoms = list(random_trials(options.seed, NUMBERS_PER_TASK))
    print(*report.mistake_table(mistakes), *report.random_table(randoms), sep="\n")
    if options.misses:
        print(*report.misses(mistakes, randoms), sep="\n")


if __name__ == "__main__":
    main()
