"""Running one case. Its seed and number decide it, so it can be run again alone."""

import time
from random import Random
from typing import NamedTuple

from tools.fuzz.checks import CHECKS


class Outcome(NamedTuple):
    text: str
    failure: str | None
    seconds: float  # of the processor's time


def run_case(seed: int, case: int) -> Outcome:
    check, tried, failure = CHECKS[case % len(CHECKS)], [""], None
    began = time.process_time()
    try:
        check(Random(f"{seed}/{case}"), tried.append)
    except Exception as error:
        failure = f"{check.__name__}: {error!r}"
    return Outcome(tried[-1], failure, time.process_time() - began)
