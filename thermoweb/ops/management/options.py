"""Options that several commands share."""

import os
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path


def count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not a whole number above zero")
    return int(text)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError(f"{text!r} is not a port from 0 to 65535")
    return int(text)


def add_web_options(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on")
    parser.add_argument("--port", type=_port, default=8000, help="8000 by default; 0 picks one")
    parser.add_argument(
        "--processes",
        type=count,
        default=min(os.cpu_count() or 1, 4),
        help="how many processes answer requests: one per core by default, at most 4",
    )


def add_life_option(parser: ArgumentParser) -> None:
    parser.add_argument("--alive-file", type=Path, help="a file to keep touching while all is well")
