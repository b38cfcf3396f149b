"""Settings of a site that recovers in seconds, and whose workers misbehave when told to.

While the data folder has a file ``crash-marking``, ``hang-sheets`` and so on, that stage does so
for any submission whose conclusion is "cursed". Everything else is the real code.
"""

import os
import time
from contextlib import suppress

from celery.signals import worker_init

from tests.support.served import *  # noqa: F403
from tests.support.served import DATA_DIR

THERMOWEB_SWEEP_SECONDS = 0.5
THERMOWEB_REQUEUE_SECONDS = 1
THERMOWEB_LEASE_SECONDS = 2


def _misbehaving(stage, real):
    def work(submission, *rest):
        if submission.conclusion == "cursed":
            if (DATA_DIR / f"crash-{stage}").exists():
                raise RuntimeError("cursed")
            hang = DATA_DIR / f"hang-{stage}"
            # Opened so as not to create it: the test may remove it at any moment.
            with suppress(FileNotFoundError), hang.open("r+") as switch:
                switch.write(f"{os.getpid():<10}")
            while hang.exists():
                time.sleep(0.05)
        return real(submission, *rest)

    return work


@worker_init.connect
def _install(**_):
    from thermoweb.courses.rules import marking
    from thermoweb.sheets import tasks

    marking.mark_work = _misbehaving("marking", marking.mark_work)
    tasks.render = _misbehaving("sheets", tasks.render)
