"""Several people use one course in a seeded random order, from pages that they leave open.

After every turn: no edit is lost, nobody's givens have changed unconfirmed, and every change in a
total has its audit row. ``SEEDS=100`` tries that many orders on each database.
"""

import os
from random import Random

import pytest
from django.db import transaction

from tests.site.many_people.people import People

TURNS = 150
SEEDS = range(int(os.environ.get("SEEDS", "1")))


def play(seed):
    people = People(Random(seed))
    try:
        for _turn in range(TURNS):
            people.take_a_turn()
    finally:
        print(people.met, *people.story[-30:], sep="\n")
    assert people.met.keys() >= {"clash", "effects", "givens moved", "total moved", "sent twice"}


@pytest.mark.parametrize("seed", SEEDS)
def test_on_sqlite(db, seed):
    play(f"sqlite {seed}")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("site", ["postgres"], indirect=True)
def test_on_postgresql(site, seed):
    with transaction.atomic():  # The site's own workers see nothing, so the order stays ours.
        play(f"postgresql {seed}")
        transaction.set_rollback(True)
