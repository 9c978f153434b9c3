"""Choose the subcommand, and turn bad input into one line and exit status 2.

A subcommand is the module of its name, with `configure(parser)` and `run(arguments) -> int`. Only the
chosen one is imported, and it imports the heavy libraries inside `run`, so that help is quick.
"""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import Any, NoReturn

from codegen.cli.console import SPELL_OUT
from codegen.cli.interrupts import ending_on_signals
from derive.errors import InputError, InputWarning, unknown

COMMANDS = {
    "build": "write the formulas, the reports, the audit and an index into one folder",
    "derive": "show the derivation of a machine or part and solve it to any precision",
    "regenerate": "write the NumPy modules, or check that they are current",
    "report": "write a derivation as LaTeX, HTML and PDF",
    "audit": "check the numbers printed in a text or listed in a ledger",
    "size": "size a flywheel for a machine or a measured torque",
}
BAD_INPUT = 2
PIPE_CLOSED = 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")


class _ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"flywheel-derive {version('flywheel-derive')}")
        parser.exit()


def _overview() -> _Parser:
    listing = "\n".join(f"  {name:<12}{purpose}" for name, purpose in COMMANDS.items())
    parser = _Parser(
        prog="flywheel",
        usage="flywheel COMMAND [options]",
        description=f"Derive, solve and audit crank and flywheel theory.\n\ncommands:\n{listing}",
        epilog="Try: flywheel derive single\nEach command has its own --help.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_ShowVersion, nargs=0, help="show the version and exit")
    return parser


def _dispatch(words: Sequence[str]) -> int:
    if not words or words[0].startswith("-"):
        overview = _overview()
        overview.parse_args(words)
        overview.print_help()
        return 0
    name, *rest = words
    if name not in COMMANDS:
        raise unknown("command", name, COMMANDS)
    command = import_module(f"codegen.cli.{name}")
    parser = _Parser(
        prog=f"flywheel {name}",
        description=COMMANDS[name][0].upper() + COMMANDS[name][1:] + ".",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    command.configure(parser)
    return command.run(parser.parse_intermixed_args(rest))


def main(words: Sequence[str] | None = None) -> int:
    """Without `words` this is the whole program, and takes charge of its signals."""
    if words is not None:
        return _run(words)
    with ending_on_signals():
        return _run(sys.argv[1:])


@contextmanager
def _input_warnings_as_lines() -> Iterator[None]:
    """Each once, though a command may read a file twice."""
    usual, said = warnings.showwarning, set()

    def show(message: Warning | str, category: type[Warning], *place: Any) -> None:
        if category is not InputWarning:
            usual(message, category, *place)
        elif str(message) not in said:
            said.add(str(message))
            print(f"flywheel: {message}", file=sys.stderr)

    with warnings.catch_warnings(action="always", category=InputWarning):
        warnings.showwarning = show  # type: ignore[assignment]
        yield


def _run(words: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELL_OUT)
    try:
        with _input_warnings_as_lines():
            status = _dispatch(words)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes again on exit
        return PIPE_CLOSED
    except InputError as error:
        print(f"flywheel: {error}", file=sys.stderr)
        return BAD_INPUT
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"flywheel: {place}{error.strerror or error}", file=sys.stderr)
        return BAD_INPUT
    return status
