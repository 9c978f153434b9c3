"""How often the text audit confirms a right calculation, and how often it catches one that is altered.

    python -m benchmarks.text_accuracy [--seed N] [--list] [FILE ...]

The right calculations are chosen by `text_oracle`, not by the auditor. With no file, the texts are those in
../shared/texts; without that folder there is nothing to measure.
"""

import argparse
import random
import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from benchmarks.text_oracle import Calculation, right_calculations
from derive.audit.finding import Verdict
from derive.audit.text.audit import audit_text
from derive.workers import in_order

TEXTS = Path(__file__).resolve().parents[2] / "shared" / "texts"
ROUNDS = 8
CONFIRMING = (Verdict.CORRECT, Verdict.TRUNCATED, Verdict.INHERITED, Verdict.APPROXIMATE)


def _verdicts(text: str, name: str) -> dict[tuple[int | None, str], Verdict]:
    """An altered result may have the digits of another figure on its line, so an accusation comes last."""
    findings = sorted(
        audit_text(text.encode(), name).findings, key=lambda each: each.verdict is Verdict.WRONG
    )
    return {(finding.line, re.sub(r"\D", "", finding.printed)): finding.verdict for finding in findings}


def _altered(text: str, chosen: Sequence[Calculation], chance: random.Random) -> tuple[str, list[str]]:
    """The text with another leading digit in these results, and their digits."""
    characters, results = list(text), []
    for calculation in chosen:
        old = text[calculation.digit]
        new = characters[calculation.digit] = chance.choice([digit for digit in "123456789" if digit != old])
        results.append(re.sub(r"\D", "", calculation.result).replace(old, new, 1))
    return "".join(characters), results


def measure(name: str, data: bytes, seed: int) -> tuple[Counter[str], list[str]]:
    """The counts for one file, and a line for each failure. Neighbours are never altered together."""
    text = data.decode()
    decimal = "," if len(re.findall(r"\b0,\d", text)) > len(re.findall(r"\b0\.\d", text)) else "."
    verdicts, chance = _verdicts(text, name), random.Random(f"{seed} {name}")
    right = list(right_calculations(text, decimal))
    counts: Counter[str] = Counter()
    failures = []
    for chosen in filter(None, (right[first::ROUNDS] for first in range(ROUNDS))):
        altered, results = _altered(text, chosen, chance)
        afterwards = _verdicts(altered, name)
        for calculation, digits in zip(chosen, results, strict=True):
            verdict = verdicts.get((calculation.line, re.sub(r"\D", "", calculation.result)))
            after = afterwards.get((calculation.line, digits))
            outcome = {"confirmed": verdict in CONFIRMING, "caught": after is Verdict.WRONG}
            counts.update(["right", *(key for key, holds in outcome.items() if holds)])
            counts["called wrong"] += verdict is Verdict.WRONG
            if not all(outcome.values()):
                failures.append(
                    f"{name}:{calculation.line}: {calculation.arithmetic} = {calculation.result}: "
                    f"{verdict or 'skipped'}; altered to {digits}: {after or 'skipped'}"
                )
    return counts, failures


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--list", action="store_true", help="name each calculation missed")
    arguments = parser.parse_args()
    files = arguments.files or sorted(path for path in TEXTS.rglob("*") if path.is_file())
    total: Counter[str] = Counter()
    longest_first = sorted(files, key=lambda path: -path.stat().st_size)
    for counts, failures in in_order(
        [partial(measure, path.name, path.read_bytes(), arguments.seed) for path in longest_first]
    ):
        total += counts
        for failure in failures if arguments.list else ():
            print(failure)
    print(f"{total['right']} calculations right as printed, in {len(files)} files")
    for name, target in (("confirmed", ">= 99"), ("called wrong", "<= 0.5"), ("caught", ">= 99")):
        share = 100 * total[name] / max(total["right"], 1)
        print(f"  {name:<13}{total[name]:>5} {share:6.1f} %   target {target} %")


if __name__ == "__main__":
    main()
