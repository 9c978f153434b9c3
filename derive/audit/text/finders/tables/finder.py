"""Put the totals and the derived columns of each table before the judge."""

from collections import deque
from collections.abc import Sequence

from derive.audit.text.finders.tables.cells import Figure
from derive.audit.text.finders.tables.check import Check
from derive.audit.text.finders.tables.columns import column_checks
from derive.audit.text.finders.tables.compound import with_amounts
from derive.audit.text.finders.tables.crossing import crossed
from derive.audit.text.finders.tables.series import Trials, trials_of
from derive.audit.text.finders.tables.sheet import Sheet, sheet_of
from derive.audit.text.finders.tables.totals import TOTAL, Totals
from derive.audit.text.judging.hearing import Hearing
from derive.audit.text.judging.weights import Sign

TOO_LARGE = "tables too large to search for rules"
IN_DOUBT = "figures of tables whose reading is in doubt"
_WORTH_A_LOOK = {Sign.NOMINAL, Sign.ONLY_RULED}
_NEAR = 0.15
_TABLES_KEPT = 8  # of an article, each both ways round


def _totals(sheet: Sheet, carried: Sequence[Figure]) -> tuple[Totals, list[Check]]:
    """With the sizes of the units under which most of them hold."""
    ways = [(totals, totals.checks()) for totals in (Totals(each, carried) for each in with_amounts(sheet))]
    totals, checks = max(ways, key=lambda way: sum(not each.gap or each.fits for each in way[1]))
    for check in checks if len(ways) > 1 else ():
        check.signs = [*check.signs, Sign.COMPOUND]
    return totals, checks


def _hear(hearing: Hearing, check: Check) -> None:
    is_heard = not check.is_hopeless or {*check.signs} <= _WORTH_A_LOOK
    case = check.case(hearing.notation.decimal, hearing.tolerance is not None) if is_heard else None
    ruling = hearing.rule([case]) if case else None
    if ruling is None:
        is_told = False
    elif ruling.doubt:
        is_told = ruling.claim.is_within(_NEAR)
    else:  # 96 is no proof of a total of 100, though it rounds to that
        is_told = ruling.fails or check.fits or not ruling.claim.is_right()
    if ruling and is_told:
        hearing.record(check.kind, ruling)
    elif ruling or not case:
        hearing.skip(IN_DOUBT)


def find_in_tables(hearing: Hearing) -> None:
    text, notation = hearing.document.text, hearing.notation
    carried: Sequence[Figure] = ()
    earlier: deque[Trials] = deque(maxlen=2 * _TABLES_KEPT)
    article = None
    for table in hearing.document.tables:
        sheet = sheet_of(text, table, notation.decimal)
        if sheet is None:
            hearing.skip(TOO_LARGE)
        if sheet is None or len(sheet.lines) < 2:
            continue
        totals, checks = _totals(sheet, carried)
        carried, turned = totals.carried, totals.sheet.turned
        if len(turned.lines) > 2 and TOTAL.search(text, table[0].start, table[-1].end):
            checks += Totals(turned).checks()
        if article != (article := hearing.document.article_at(table[0].start)):
            earlier.clear()
        ways = [(each, trials) for each in (totals.sheet, turned) if (trials := trials_of(each))]
        for each, trials in ways:
            derived = column_checks(each, trials, earlier, notation)
            if derived is None and not each.is_turned:
                hearing.skip(TOO_LARGE)
            checks += derived or []
        earlier.extend(trials for _, trials in ways)
        for check in crossed(checks):
            _hear(hearing, check)
