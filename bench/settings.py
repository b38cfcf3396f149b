"""The real settings, with one more address: the bare view that submitting is compared with."""

from tests.support.served import *  # noqa: F403

ROOT_URLCONF = "bench.bare"
