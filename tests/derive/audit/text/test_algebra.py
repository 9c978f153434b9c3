import subprocess
import sys

import pytest

from codegen.audit.marked_texts.draft import draft_ledger
from derive.audit.ledger.auditor import audit_ledger
from derive.audit.ledger.reader import read_ledger
from derive.audit.text.audit import audit_text

pytestmark = pytest.mark.usefixtures("every_kind_accuses")

RIGHT = [
    r"$M = \frac{(a + 2 h)^2}{3 a + 6 h} P = \frac{P}{3} (a + 2 h)$",
    r"$z = \frac{tg \alpha + tg \rho}{1 - tg \alpha \cdot tg \rho} = tg (\alpha + \rho)$",
    r"$y = 2 r \sin \varphi \cos \varphi = r \sin 2 \varphi$",
    r"$y = r \sin (90^\circ - \varphi) = r \cos \varphi$",
    r"$y = 0,35 (2,13 a + 3,31 b) = 0,746 a + 1,159 b$",
    r"Mit $b = m h$ ist $W = \frac{b h^2}{6} = \frac{m h^3}{6}$.",
    r"$F_1 k = \frac{F \gamma v^2}{g}$, also $F_1 = \frac{v^2 \gamma}{g k} F$",
    r"$P = \frac{Q + R}{2}$. Mit $Q = U + G$ und $R = W - G$ erhält man $P = \frac{U + W}{2}$.",
    r"$V' x + b x = c$ und daher $x = \frac{c}{V' + b}$",
    r"$2 r P = 3 \pi r Q + 2 \pi r Q$, also $P = 2,5 \pi Q$",
    r"$y = r \sin w$, $x = m (2 \sin^2 w - 1)$, $m = \frac{r k}{4}$, so wird $y^2 = \frac{2 r}{k} (m + x)$",
    r"$x^2 + a x = b$, also $b = x (x + a)$",
]
SLIPS = [
    ("w² = (c + d/2)² = c² + c d + d²/2.", "2", "4"),
    (r"$y = (a - b)^2 = a^2 + 2 a b + b^2$", "+", "−"),
    (r"$k = \frac{0,35 Q l}{0,1963 d^3} = 1,783 \frac{Q l}{d^2}$", "2", "3"),
    (r"$A = f (n f + a) = n f + a f$", "f", "f²"),
    (r"$2 r P = 3 \pi r Q + 2 \pi r Q$, also $P = 1,5 \pi Q$", "1,5", "2,5"),
    (r"$G = \frac{4 x^2}{1 - x^2}$, also $x = \frac{1}{4/G + 1}$", "x", "x²"),
]


def findings(text):
    return audit_text(text.encode(), "text.md").findings


@pytest.mark.parametrize("passage", RIGHT)
def test_what_holds_is_confirmed(passage):
    assert {(each.kind, each.verdict) for each in findings(passage)} == {("algebra", "correct")}


@pytest.mark.parametrize(("passage", "printed", "read"), SLIPS)
def test_one_slip_is_accused_and_mended(passage, printed, read):
    (finding,) = findings(passage)
    assert (finding.kind, finding.verdict) == ("algebra", "wrong")
    assert (finding.emendation.printed, finding.emendation.read) == (printed, read)


@pytest.mark.parametrize(
    "passage",
    [
        r"$A = \frac{P s}{t} = \frac{P s n}{30}$",
        "Die Kräfte sind gleich, mithin Q = Q¹.",
        r"Vorwärts ist $U = n - 2 o p$, dann $U = n + 2 o p$.",
        r"$s t = c^2 - b$, also $t = \frac{c^2 - b^2}{s}$",
        r"Hier ist $a = a + r t$, ebenso $b = b + r t$.",
        "Beim Heben ist P = Q + R, also beim Senken Q = P + R.",
        r"Man nimmt $S = 3 E = 4 E$.",
        r"Die Bedingung ist $x^2 = 2 x$.",
        r"$y = (a - b)^2 = a^2 + 3 a b - b^2$",
        r"Für Eisen ist $P = 4125 m N$, für Stahl aber $P = 4625 m N$.",
        r"Vorwärts ist $U = n - 2 o$, rückwärts aber $U = n + 2 o$.",
        r"$U = a \frac{d z}{d t}$, also $\frac{d U}{d t} = a \frac{d^2 z}{d t^2}$",
        r"$x = CB - \frac{CB^2 + b}{CB}$, oder $x = \frac{CB^2 - CB^2 - b}{CB}$",
        r"Es ist $F = a b$. Wie gesagt, ist $F = b \cdot a$.",
    ],
)
def test_other_equations_are_left_alone(passage):
    assert not findings(passage)


def test_a_faulty_side_is_accused_once():
    found = findings(r"$y = (a + b)^2 = a^2 - 2 a b + b^2 = a (a + 2 b) + b^2$")
    assert [each.emendation.read for each in found if each.verdict == "wrong"] == ["+"]


def test_a_ledger_agrees(tmp_path):
    audits = [audit_text(text.encode(), "text.md") for text in [*RIGHT, *(slip[0] for slip in SLIPS)]]
    (tmp_path / "draft.toml").write_text("".join(draft_ledger(audits)), encoding="utf-8")
    again = audit_ledger(read_ledger(tmp_path / "draft.toml")).findings
    assert [each.verdict for each in again] == [each.verdict for audit in audits for each in audit.findings]


def test_only_an_accusation_loads_sympy():
    code = (
        "import sys; from derive.audit.text.audit import audit_text;"
        "assert audit_text(sys.argv[1].encode(), 'a.md').findings; sys.exit('sympy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code, "\n\n".join(RIGHT)], check=False).returncode == 0
