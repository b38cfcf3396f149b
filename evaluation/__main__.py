"""Run as ``python -m evaluation``; ``--help`` lists the options."""

from argparse import ArgumentParser

from evaluation import report
from evaluation.mistakes import LISTS
from evaluation.trials import mistake_trials, random_trials

NUMBERS_PER_REPEAT = 6


def main() -> None:
    parser = ArgumentParser(
        prog="python -m evaluation", description="Measure how well simulated mistakes are named."
    )
    parser.add_argument(
        "--list", choices=LISTS, default="held-out", help="which mistakes (default: held-out)"
    )
    parser.add_argument("--seed", type=int, default=1, help="picks the cases (default: 1)")
    parser.add_argument("--repeats", type=int, default=3, help="cases per mistake (default: 3)")
    parser.add_argument("--no-random", action="store_true", help="skip the random numbers")
    parser.add_argument("--misses", action="store_true", help="also list what was missed")
    options = parser.parse_args()
    listed = LISTS[options.list]
    mistakes = list(mistake_trials(options.seed, options.repeats, listed))
    print(*report.mistake_table(mistakes), sep="\n")
    randoms = []
    if not options.no_random:
        randoms = list(random_trials(options.seed, NUMBERS_PER_REPEAT * options.repeats, listed))
        print(*report.random_table(randoms), sep="\n")
    if options.misses:
        print(*report.misses(mistakes, randoms), sep="\n")


if __name__ == "__main__":
    main()
