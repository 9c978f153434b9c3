"""The signs, TeX commands and words of German, French and English arithmetic."""

from derive.audit.text import document as marks
from derive.audit.text.reading.token import Kind
from derive.reading.spelling import GREEK

Meaning = tuple[Kind, str]


def words(listing: str) -> frozenset[str]:
    return frozenset(listing.split())


def _all(spellings: str, kind: Kind, text: str) -> dict[str, Meaning]:
    return dict.fromkeys(spellings.split(), (kind, text))


SIGNS: dict[str, Meaning] = {
    **_all("= ＝", Kind.EQUALS, "="),
    **_all(r"≈ ∼ ∾ ∽ ≃ ≅ ≒ ~ \approx \sim \simeq \cong \doteq", Kind.EQUALS, "≈"),
    **_all("+ ＋", Kind.PLUS, "+"),
    **_all("- − – ‒ ‐ ‑", Kind.MINUS, "-"),
    **_all("— ―", Kind.MINUS, "—"),
    **_all(r"× ✕ ⨯ * \* ∗ \times \ast", Kind.TIMES, "×"),
    **_all(r"· ⋅ ∙ • \cdot \centerdot \textperiodcentered", Kind.POINT, "·"),
    **_all(".", Kind.POINT, "."),
    **_all("/ ⁄ ∕", Kind.OVER, "/"),
    **_all(r": ∶ \colon", Kind.OVER, ":"),
    **_all(r"÷ \div", Kind.OVER, "÷"),
    **_all(r"^ ** \textsuperscript", Kind.POWER, "^"),
    **_all(r"√ \sqrt \surd \/ [sqrt]", Kind.ROOT, "2"),
    **_all("∛", Kind.ROOT, "3"),
    **_all("∜", Kind.ROOT, "4"),
    **_all(r"\frac \dfrac \tfrac \cfrac \nicefrac \sfrac", Kind.FRACTION, "/"),
    **_all(r"π \pi [pi]", Kind.PI, "π"),
    **_all(r"( [ \{ \lbrack", Kind.OPEN, "("),
    **_all(r") ] \} \rbrack", Kind.CLOSE, ")"),
    **_all("{", Kind.OPEN, "{"),
    **_all("}", Kind.CLOSE, "}"),
    **_all(r"% \%", Kind.WORD, "%"),
    **_all(marks.GLYPH, Kind.WORD, marks.GLYPH),
    **_all("℔", Kind.WORD, "Pfund"),
    **_all("□", Kind.WORD, "□"),
    **_all("‰", Kind.WORD, "‰"),
    **_all("' ′ ’", Kind.WORD, "′"),
    **_all("'' ″ ′′", Kind.WORD, "″"),
    **_all(",", Kind.STOP, ","),
    **_all(r"… \dots \ldots \cdots \dotsb \dotfill", Kind.STOP, "…"),
    **_all(r'; ! ? „ “ ” « » ‘ " # § † < > ≤ ≥ → \leq \geq \le \ge \item \hline \par', Kind.STOP, ";"),
    **_all(f"{marks.NOTE} {marks.END_NOTE} == <= >= => != ::", Kind.STOP, ";"),
    **_all(rf"{marks.PARAGRAPH} \\", Kind.BREAK, marks.PARAGRAPH),
    **_all(f"{marks.CELL} | &", Kind.BREAK, marks.CELL),
    **_all(rf"{marks.LINE} \newline", Kind.BREAK, marks.LINE),
    **{
        f"\\{prefix}{name}": (Kind.SYMBOL, letter)
        for name, letter in GREEK.items()
        if letter not in "πΠΣ"  # a number, a product and a sum
        for prefix in ("", "var")
    },
}

FUNCTIONS = {
    **dict.fromkeys(("sin", "sinus", "sine"), "sin"),
    **dict.fromkeys(("cos", "cosin", "cosinus", "cosine"), "cos"),
    **dict.fromkeys(("tan", "tg", "tang", "tng"), "tan"),
    **dict.fromkeys(("cot", "cotg", "ctg", "cotang"), "cot"),
    **dict.fromkeys(("arcsin", "asin"), "asin"),
    **dict.fromkeys(("arccos", "acos"), "acos"),
    **dict.fromkeys(("arctan", "arctg", "arctang", "atan"), "atan"),
    **dict.fromkeys(("log", "lg", "logvulg", "logbrigg"), "log10"),
    **dict.fromkeys(("ln", "lognat", "lgnat", "logn", "lgn", "loghyp", "hyplog", "lognép", "natlog"), "log"),
}

SIGN_WORDS: dict[str, Meaning] = _all("sqrt Sqrt SQRT", Kind.ROOT, "2") | _all("pi", Kind.PI, "π")
POWER_WORDS = {"squared": "²", "cubed": "³"}

OPERATOR_WORDS: dict[str, Meaning] = {
    **_all("x mal times fois multipliedby multipliépar multiplicirtmit multipliziertmit", Kind.TIMES, "×"),
    **_all("dividedby divisépar dividirtdurch dividiertdurch getheiltdurch geteiltdurch", Kind.OVER, "/"),
    **_all("à", Kind.TIMES, "à"),
    **_all("plus", Kind.PLUS, "+"),
    **_all("minus moins less weniger", Kind.MINUS, "-"),
}

ROUGHLY = words(
    "rot rund rd ca circa cirka zirka etwa nahe nahezu ungefähr ungefaͤhr beinahe fast annähernd abgerundet "
    "beiläufig nearly about approximately approx say roughly almost environ sensiblement presque près"
)
ROUGHLY_AFTERWARDS = words("nearly approximately environ ungefähr circa rund abgerundet")
ROUGHLY_FILLERS = words("sehr very à peu de oder or ou soit")
THAT_IS = words("also mithin daher somit folglich demnach aber oder ist sind d.i. d.h. or is ou soit donc")
CARRYING = words("which this that and being then again qui ce et was dies dieß und , ; .")
PART_OF = words("von of de du des aus from davon")
RANGE_WORDS = words("bis to à bezw bzw resp beziehungsweise")
CONJUNCTIONS = RANGE_WORDS | words("und oder and or et ou")
REFERENCES = words("s seite p pp page pag nr no fig figur abb bd vol band art patent jahr jahre tab taf")
CURRENCIES = words("Fr Frs Frcs fr M Mk fl Fl Thlr Rs")
OPERATION_WORDS = words(
    "mal times fois plus minus moins wurzel quadratwurzel root racine square quadrat carré cube "
    "hälfte half moitié twice double doppelte drittel third tiers viertel quarter quart "
    "logarithm logarithmus less weniger add adding deduct deducting subtract subtracting "
    "abzüglich zuzüglich dazu two three four"
)
SMALL_WORDS = words(
    "und oder ist sind wird werden also daher somit folglich der die das den dem des ein eine für fuͤr "
    "bei mit von zu im in auf aus nach so wenn als wie war sei sey hat gibt es man ferner nun dann "
    "and or is are be the a an of for at with to by hence thus then if as was gives while we it this that "
    "et ou est sont le la les un une de du à pour avec en donc soit si on donne il puis"
)
CONCLUDING = words(
    "also daher mithin folglich somit demnach sonach woraus hieraus daraus hiernach hiermit damit folgt "
    "ergibt ergiebt erhält erhalten findet finden wird so dann oder berechnet liefert gibt giebt "
    "hence therefore whence thus then gives get obtain find or donc où alors trouve vient donne"
)
SUPPOSING = words(
    "für wenn bei sei sey seien mit setzt setzen nimmt nehmen wählt wählen angenommen da wo worin wobei weil "
    "statt anstatt während dagegen aber ferner und beim ohne without sans "
    "if for let with where when since take taking put putting assume suppose but and si pour soit avec et"
)
