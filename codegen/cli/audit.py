"""`flywheel audit`: judge the bundled ledgers, a user's ledgers, or texts as they come."""

import argparse
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from codegen.cli.entry import BAD_INPUT
from codegen.cli.wildcards import expanded
from derive.errors import InputError

if TYPE_CHECKING:
    from codegen.audit.marked_texts.files import Collection
    from derive.audit.ledger.model import Ledger
    from derive.audit.text.result import TextAudit

FOUND_WRONG = 1
STANDARD_INPUT = "-"
WIDEST_LINE = 120
MOST_NAMED = 5

_EXAMPLES = """examples:
  flywheel audit                            the bundled ledgers
  flywheel audit --out apparatus            the same as PDF, HTML, LaTeX, CSV and JSON
  flywheel audit claims.csv                 a ledger of your own, in CSV or TOML
  flywheel audit edition/ --draft new.toml  every text in a folder, and a ledger to refine

exit status: 0 done, 1 something is wrong in a source, 2 bad input"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _EXAMPLES
    add = parser.add_argument
    add(
        "paths",
        nargs="*",
        metavar="PATH",
        help="a ledger (.toml, .csv, .xlsx), a text, a folder, or - (stdin)",
    )
    add("--out", type=Path, metavar="DIR", help="write the apparatus; for texts also errata and marked pages")
    add("--json", action="store_true", help="print the findings as JSON")
    add("--all", action="store_true", help="list every finding, not only those that need attention")
    add("--tolerance", metavar="SHARE", help="the limit of `approximate`, as 0.02 or 2%% (default 1%%)")
    add("--decimal", metavar="point|comma", help="the decimal mark (default: inferred)")
    add("--only", action="append", metavar="KINDS", help="report only these kinds, such as total,conversion")
    add("--skip", action="append", metavar="KINDS", help="report all kinds but these")
    add("--draft", type=Path, metavar="FILE.toml", help="write the findings in texts as a ledger")
    add("--jobs", type=int, metavar="N", help="how many texts to read at once (default: one on each core)")


def _say_guesses(sources: Iterable["Ledger | TextAudit"]) -> None:
    from codegen.audit.terminal import plain

    if guesses := [f"{each.source} as {each.guessed_encoding}" for each in sources if each.guessed_encoding]:
        others = f", and {len(guesses) - MOST_NAMED} more" if len(guesses) > MOST_NAMED else ""
        print(
            f"flywheel: the encoding is a guess: read {plain(', '.join(guesses[:MOST_NAMED]))}{others}. "
            "If letters or signs look wrong, save as UTF-8.",
            file=sys.stderr,
        )


def _audit_paths(arguments: argparse.Namespace, collection: "Collection") -> None:
    from codegen.audit.marked_texts.articles import with_marked_articles
    from codegen.audit.terminal import plain
    from codegen.progress import counted
    from derive.audit.check import audit_ledgers
    from derive.audit.inputs import gather
    from derive.audit.text.batch import SUFFIXES, digest_texts
    from derive.manifest import generated_in

    paths = [Path(path) for path in expanded(arguments.paths) if path != STANDARD_INPUT]
    inputs = gather(paths, SUFFIXES, generated_in)
    piped = [("standard input", sys.stdin.buffer.read())] if STANDARD_INPUT in arguments.paths else []
    if not (inputs or piped):
        nothing = f"no ledger or text was found in {', '.join(arguments.paths)}"
        raise InputError("; ".join((nothing, *inputs.omissions())))
    for audit in audit_ledgers(inputs, arguments.tolerance, arguments.decimal):
        collection.add(audit.of_kinds(arguments.kinds))
    texts = digest_texts(
        with_marked_articles,
        [*inputs.texts, *piped],
        decimal=arguments.decimal,
        tolerance=arguments.given_tolerance,
        jobs=arguments.jobs,
        kinds=arguments.kinds,
        keep_text=bool(arguments.out),
    )
    for text, articles in counted(texts, len(inputs.texts) + len(piped), "texts read"):
        collection.add_text(text, articles)
    _say_guesses(chain(inputs.ledgers, collection.texts))
    for omission in inputs.omissions(collection.texts):
        print(f"flywheel: {plain(omission)}", file=sys.stderr)


def _write_apparatus(collection: "Collection", arguments: argparse.Namespace) -> Iterator[str]:
    from codegen.audit.files import apparatus_files
    from codegen.audit.marked_texts.files import DRAFT, FOLDER, INDEX
    from codegen.audit.printed_errata import ERRATA_PAGE
    from codegen.document.render import leftovers, pdf_notice
    from codegen.output import write_files

    errata = collection.errata() if collection.texts else None
    files = apparatus_files(collection.audits, arguments.tolerance, errata)
    written = f"{', '.join(sorted(files))}."
    if collection.texts:
        written = (
            f"{', '.join(sorted(files))}, {DRAFT} and {INDEX}. Open {arguments.out / ERRATA_PAGE} first."
        )
        files |= collection.text_files()
    write_files(arguments.out, files, prune=[*leftovers(files), f"{FOLDER}/*.html", DRAFT, ERRATA_PAGE])
    yield f"Written to {arguments.out}: {written}"
    if notice := pdf_notice(files):
        yield notice


def _write_draft(texts: Sequence["TextAudit"], path: Path) -> str:
    from codegen.audit.marked_texts.draft import draft_ledger
    from codegen.output import write_files

    write_files(path.parent, {path.name: draft_ledger(texts)})
    return f"Draft ledger written to {path}."


def _read_options(arguments: argparse.Namespace) -> None:
    from derive.audit.options import read_decimal, read_kinds, read_tolerance
    from derive.audit.verdicts import DEFAULT_TOLERANCE

    arguments.given_tolerance = read_tolerance(arguments.tolerance) if arguments.tolerance else None
    arguments.tolerance = read_tolerance(arguments.tolerance or str(DEFAULT_TOLERANCE))
    arguments.decimal = arguments.decimal and read_decimal(arguments.decimal)
    arguments.kinds = read_kinds(arguments.only, arguments.skip)
    if arguments.jobs is not None and arguments.jobs < 1:
        raise InputError(f"--jobs must be 1 or more, not {arguments.jobs}")
    if arguments.draft and arguments.draft.suffix.lower() != ".toml":
        raise InputError(f"--draft writes a TOML ledger, so {arguments.draft} must end in .toml")


def run(arguments: argparse.Namespace) -> int:
    from codegen.audit.marked_texts.files import Collection
    from codegen.spool import spooling

    _read_options(arguments)
    with spooling() as spool:
        collection = Collection(spool)
        if arguments.paths:
            _audit_paths(arguments, collection)
        else:
            from derive.audit.ledger.bundled import audit_bundled

            for audit in audit_bundled(arguments.tolerance):
                collection.add(audit.of_kinds(arguments.kinds))
        return _report(collection, arguments)


def _report(collection: "Collection", arguments: argparse.Namespace) -> int:
    from codegen.audit.data import as_json
    from codegen.audit.overview import shortfall, tally
    from codegen.audit.terminal import plain, terminal_lines
    from derive.audit.check import require_any_read
    from derive.audit.finding import Obstacle, Verdict

    audits, texts = collection.audits, collection.texts
    errors = [plain(audit.error) for audit in audits if audit.error]
    require_any_read(errors, len(audits))
    if arguments.draft and not texts:
        raise InputError("--draft makes a ledger from texts, and no text was read")
    notices = [f"flywheel: not read: {error}" for error in errors]
    if arguments.out:
        notices += _write_apparatus(collection, arguments)
    if arguments.draft:
        notices.append(_write_draft(texts, arguments.draft))
    if arguments.json:
        sys.stdout.writelines(as_json(audits))
    else:
        width = min(max(shutil.get_terminal_size((WIDEST_LINE, 0)).columns, 60), WIDEST_LINE)
        sys.stdout.writelines(f"{line}\n" for line in terminal_lines(audits, width, arguments.all))
    sys.stdout.flush()
    if warning := shortfall(audits):  # again, as the last thing on the screen or the only one in a pipe
        notices.append(f"flywheel: {plain(warning)}")
    for notice in notices:
        print(notice, file=sys.stderr)
    obstacles = {finding.obstacle for audit in audits for finding in audit.findings}
    if obstacles == {Obstacle.BAD_CLAIM} and not texts:
        return BAD_INPUT
    return FOUND_WRONG if tally(audits)[Verdict.WRONG] else 0
