"""TEI and HTML, with MathML in either."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache

from lxml import etree

from derive.audit.text import document as marks
from derive.audit.text.document import Article, Correction, Document
from derive.audit.text.formats import citation
from derive.audit.text.formats.builder import Builder
from derive.audit.text.formats.grid import Slot, span_of
from derive.audit.text.formats.parsing import Element, local_name
from derive.audit.text.formats.plain import mark_mathematics
from derive.audit.text.formats.table_fractions import Formula, formula_in
from derive.errors import quoted

_BLOCKS = (
    "p div head ab item l lg row table list figure titlePart text label trailer "
    "tr li dd dt h1 h2 h3 h4 h5 h6 blockquote pre section article caption figcaption mtr hr"
)
_ITALIC = (marks.ITALIC, marks.END_ITALIC)
_AROUND = {
    **dict.fromkeys(_BLOCKS.split(), (marks.PARAGRAPH, marks.PARAGRAPH)),
    **dict.fromkeys(("cell", "td", "th", "mtd"), ("", marks.CELL)),
    **dict.fromkeys(("lb", "br"), (marks.LINE, "")),
    **dict.fromkeys(("formula", "math"), (marks.MATH, marks.END_MATH)),
    **dict.fromkeys(("i", "em", "var"), _ITALIC),
    **dict.fromkeys(("gap", "graphic", "img"), ("\ufffd", "")),
    "sup": ("^{", "}"),
    "sub": ("_{", "}"),
    "msqrt": (r"\sqrt{", "}"),
    "mfenced": ("(", ")"),
    "mtext": (r"\text{", "}"),
    "mi": (" ", ""),
    "space": (" ", ""),
    "mspace": (" ", ""),
}
_STYLES = (("sup", ("^{", "}")), ("sub", ("_{", "}")), ("ital", _ITALIC), ("#i ", _ITALIC))
_CLASSES = {
    **dict.fromkeys(("sup", "super", "enum", "numerator", "above"), _AROUND["sup"]),
    **dict.fromkeys(("sub", "denom", "denominator", "below"), _AROUND["sub"]),
}
_BETWEEN_OPERANDS = {  # MathML: what stands before, between and after the children
    "mfrac": (r"\frac{", "}{", "}"),
    "msup": ("", "^{", "}"),
    "msub": ("", "_{", "}"),
    "msubsup": ("", "_{", "}^{", "}"),
    "mroot": ("{(", ")^{1/(", ")}}"),
}
_IF_EMPTY = {"formula": "\ufffd", "g": marks.GLYPH}
_UNREAD = (
    "teiHeader facsimile standOff fw figDesc del script style title annotation annotation-xml rdg witDetail"
)
_EDITORS_OWN = frozenset(("corr", "reg", "expan"))
_LAST_EXACT_LINE = 65534  # libxml2 keeps an element's line in 16 bits
_TEI_HIGHLIGHT = "{http://www.tei-c.org/ns/1.0}hi"
_INCLUDE = "{http://www.w3.org/2001/XInclude}include"

_PAGE_LABEL = re.compile(r"\w+(?=\W*$)")
_ROLES = frozenset(("type", "class", "role", "epub:type"))
_NOTE_ANCHOR = re.compile("note|fnanchor|^fn", re.IGNORECASE)
_NOTE_MARK = re.compile(r"\s*[(\[]?(?:\d{1,4}|[a-zA-Z]|[*†‡]{1,4})[)\]]?\s*")
_RULES = [
    re.compile(rf"border-?{side}(?![\w-]*\s*:\s*(?:none|hidden|0[a-z]*\s*(?:;|$|none)))|\b(?:{words})\b")
    for side, words in (("top", "bt|overline"), ("bottom", "bb|underline"))
]


@lru_cache(maxsize=256)
def _styled(rendition: str | None, rend: str | None) -> tuple[str, str]:
    return next((around for word, around in _STYLES if word in f"{rendition} {rend} "), ("", ""))


@lru_cache(maxsize=256)
def _shape(*attributes: tuple[str, str]) -> tuple[int, int, bool, bool]:
    """The rows and columns that a cell spans, and whether a border is drawn above and below it."""
    given = dict(attributes)
    styles = [given[key] for key in ("style", "class", "rend", "rendition") if key in given]
    above, below = (any(map(rule.search, styles)) for rule in _RULES)
    rows, columns = (span_of(given.get(f"{kind}s") or given.get(f"{kind}span")) for kind in ("row", "col"))
    return rows, columns, above, below


class _Flattener(Builder):
    def __init__(self, root: Element) -> None:
        super().__init__()
        self.root = root
        self.in_note = False
        self.rows: list[list[Slot]] | None = None
        self.row_rules = (False, False)
        self.work = Article(0, 0)
        self.images: dict[str, str] = {}
        self.pages_counted = 0

    @cached_property
    def note_targets(self) -> set[str]:
        return {f"#{note.get(citation.ID)}" for note in self.root.iter("{*}note")}

    def add(self, element: Element) -> None:
        tag = element.tag
        if not isinstance(tag, str):
            self.pieces.append("\ufffd" if tag is etree.Entity else "\n" * (element.text or "").count("\n"))
            return
        name = local_name(tag)
        if method := _METHODS.get(name):
            method(self, element)
        elif name in _IF_EMPTY and not (element.text or len(element)):
            self.pieces.append(_IF_EMPTY[name])
        else:
            self._add_content(element, *_AROUND.get(name, ("", "")))

    def catch_up(self, element: Element) -> None:
        """Put back the line feeds that the parser drops before the root and the body."""
        line = min(element.sourceline or 1, _LAST_EXACT_LINE)
        self.pieces.append("\n" * (line - 1 - sum(piece.count("\n") for piece in self.pieces)))

    def _add_content(self, element: Element, opening: str = "", closing: str = "") -> None:
        append = self.pieces.append
        if not len(element):
            append(f"{opening}{element.text or ''}{closing}")
            return
        start = len(self.pieces)
        append(opening + (element.text or ""))
        for child in element:
            if child.tag == _TEI_HIGHLIGHT and not len(child):  # nearly half of all elements
                before, after = _styled(child.get("rendition"), child.get("rend"))
                append(f"{before}{child.text or ''}{after}{child.tail or ''}")
            else:
                self.add(child)
                append(child.tail or "")
        if opening == "^{" and "".join(self.pieces[start:]) == opening:  # it held only a footnote's mark
            self.pieces[start] = closing = ""
        append(closing)

    def _pass_over(self, element: Element) -> None:
        self.pieces.append("\n" * _line_feeds(element))

    def _add_body(self, element: Element) -> None:
        if len(self.pieces) < 100:
            self.catch_up(element)
        self._add_content(element)

    def _add_highlighted(self, element: Element) -> None:
        self._add_content(element, *_styled(element.get("rendition"), element.get("rend")))

    def _add_span(self, element: Element) -> None:
        kind = element.get("class", "")
        if "pagenum" not in kind:
            self._add_content(element, *_CLASSES.get(kind, ("", "")))
            return
        if label := _PAGE_LABEL.search("".join(element.itertext())[:40]):
            self.turn_page(label[0])
        self._pass_over(element)

    def _is_note_link(self, element: Element) -> bool:
        for key, value in element.items():
            if value in self.note_targets or (key in _ROLES and _NOTE_ANCHOR.search(value)):
                return True
        return False

    def _add_link(self, element: Element) -> None:
        """The mark of a footnote is no digit or exponent of the number before it."""
        may_be_mark = len(element) or _NOTE_MARK.fullmatch(element.text or "")
        if may_be_mark and self._is_note_link(element) and _NOTE_MARK.fullmatch("".join(element.itertext())):
            self._pass_over(element)
        else:
            self._add_content(element)

    def _add_work(self, element: Element) -> None:
        """Each document of a corpus has its own header and pages."""
        outer, start = self.work, self.here
        self.work, self.images = citation.of_work(element, outer), citation.images(element)
        self.pages_counted = 0
        if self.pages:
            self.turn_page("")
        self._add_content(element)
        self.articles.append(self.work._replace(start=start, end=self.here))
        self.work = outer

    def _add_division(self, element: Element) -> None:
        outer, start = self.work, self.here
        self.work = citation.of_division(element, outer) or outer
        self._add_content(element, marks.PARAGRAPH, marks.PARAGRAPH)
        if self.work is not outer:
            self.articles.append(self.work._replace(start=start, end=self.here))
        self.work = outer

    def _add_break(self, element: Element) -> None:
        if element.get("break") == "no":
            self.join_words()
        else:
            self._add_content(element, *_AROUND.get(local_name(element.tag), ("", "")))

    def _add_page(self, element: Element) -> None:
        """A page without a number is counted on from the last, in brackets."""
        label = element.get("n", "").strip()
        number = label.strip("[]")
        self.pages_counted = int(number) if number.isdecimal() and len(number) < 9 else self.pages_counted + 1
        image = element.get("facs", "")
        self.turn_page(label or f"[{self.pages_counted}]", self.images.get(image, image))
        if element.get("break") == "no":
            self.join_words()
        self._pass_over(element)

    def _add_unclear(self, element: Element) -> None:
        start = self.here
        self._add_content(element)
        self.doubted.append((start, self.here))

    def _add_one_of(self, element: Element) -> None:
        """The audit is of what was printed: the lemma, or the first alternative that is not the editor's."""
        readings = _alternatives(element)
        printed = [each for name, each in readings if name == "lem"]
        printed += [each for name, each in readings if name not in _EDITORS_OWN]
        if not printed:
            self._pass_over(element)
            return
        before = _lines_before(printed[0], element)
        self.owe_line_feeds(before)
        start = self.here
        (self._add_content if local_name(printed[0].tag) == "rdg" else self.add)(printed[0])
        if corrected := [each for name, each in readings if name == "corr"]:
            read = marks.visible(self._on_one_line(corrected[0]))
            self.corrections.append(Correction(start, self.here, read))
        self.owe_line_feeds(_line_feeds(element) - before - _line_feeds(printed[0]))

    def _add_note(self, element: Element) -> None:
        if self.in_note:
            self._add_content(element, marks.PARAGRAPH, marks.PARAGRAPH)
            return
        page = self.pages[-1:]
        self.in_note = True
        self._add_content(element, marks.NOTE, marks.END_NOTE)
        self.in_note = False
        if page and page[0][1:] != self.pages[-1][1:]:  # a long footnote ran on to the next page
            self.turn_page(*page[0][1:])

    def _add_table(self, table: Element) -> None:
        if formula := formula_in(table):
            is_inner = next(table.iterancestors("{*}table"), None) is not None
            start, edge = len(self.pieces), "" if is_inner else marks.PARAGRAPH
            self.pieces.append(edge + "\n" * _lines_before(formula.row, table))
            self._add_formula(formula)
            added = sum(piece.count("\n") for piece in self.pieces[start:])
            self.pieces.append("\n" * (_line_feeds(table) - added) + edge)
        else:
            outer = self.rows, self.row_rules
            self.rows = []
            self.tables.append(self.rows)
            self._add_content(table, *_AROUND["table"])
            self.rows, self.row_rules = outer

    def _add_row(self, row: Element) -> None:
        if self.rows is not None:
            self.rows.append([])
            self.row_rules = _shape(*row.items())[2:]
        self._add_content(row, *_AROUND["row"])

    def _add_cell(self, cell: Element) -> None:
        start = self.here
        self._add_content(cell)
        if self.rows:
            rows, columns, above, below = _shape(*cell.items())
            above |= self.row_rules[0]
            below |= self.row_rules[1]
            if len(cell) and cell[0].tag == "hr" and not (cell.text or "").strip():
                is_alone = not "".join(cell.itertext()).strip()
                above, below = above or not is_alone, below or is_alone
            self.rows[-1].append(Slot(start, self.here, rows, columns, above, below))
        self.pieces.append(marks.CELL)

    def _add_formula(self, formula: Formula) -> None:
        self.pieces.append(formula.row.text or "")
        for cell in formula.row:
            if stack := formula.stacks.get(cell):
                above, below = map(self._on_one_line, stack)
                self.pieces.append(rf"\frac{{{above}}}{{{below}}}" + "\n" * _line_feeds(cell))
            else:
                self._add_content(cell)
            self.pieces.append(cell.tail or "")

    def _on_one_line(self, element: Element) -> str:
        inner = _Flattener(element)
        inner._add_content(element)
        return re.sub(rf"[\s{marks.PARAGRAPH}{marks.CELL}]+", " ", "".join(inner.pieces))

    def _add_operands(self, element: Element) -> None:
        joints = _BETWEEN_OPERANDS[local_name(element.tag)]
        self.pieces.append(element.text or "")
        for index, child in enumerate(element):
            self.pieces.append(joints[index] if index < len(joints) - 1 else "")
            self.add(child)
            self.pieces.append("\n" * (child.tail or "").count("\n"))
        self.pieces.append(joints[-1])


_METHODS: dict[str, Callable[[_Flattener, Element], None]] = {
    name: method
    for names, method in (
        (_UNREAD, _Flattener._pass_over),
        ("body", _Flattener._add_body),
        ("hi", _Flattener._add_highlighted),
        ("span", _Flattener._add_span),
        ("ref a", _Flattener._add_link),
        ("TEI TEI.2 teiCorpus", _Flattener._add_work),
        ("text div", _Flattener._add_division),
        ("lb cb", _Flattener._add_break),
        ("pb", _Flattener._add_page),
        ("unclear", _Flattener._add_unclear),
        ("choice app", _Flattener._add_one_of),
        ("note", _Flattener._add_note),
        ("table", _Flattener._add_table),
        ("row tr", _Flattener._add_row),
        ("cell td th", _Flattener._add_cell),
        (" ".join(_BETWEEN_OPERANDS), _Flattener._add_operands),
    )
    for name in names.split()
}


def _alternatives(element: Element) -> list[tuple[str, Element]]:
    found = []
    for child in element.iterchildren(etree.Element):
        name = local_name(child.tag)
        if name == "rdgGrp":
            found += _alternatives(child)
        elif name not in ("note", "wit", "witDetail"):
            found.append((name, child))
    return found


def _line_feeds(element: Element) -> int:
    if not len(element):
        return (element.text or "").count("\n")
    return etree.tostring(element, with_tail=False).count(b"\n")


def _lines_before(inner: Element, outer: Element) -> int:
    parent = inner.getparent()
    if inner is outer or parent is None:
        return 0
    earlier = sum(etree.tostring(each).count(b"\n") for each in inner.itersiblings(preceding=True))
    return earlier + (parent.text or "").count("\n") + _lines_before(parent, outer)


def read_tei(root: Element) -> Document:
    """Any other XML is read in the same way, for what text it holds."""
    flattener = _Flattener(root)
    flattener.catch_up(root)
    flattener.add(root)
    included = (quoted(each.get("href", "")) for each in root.iter(_INCLUDE))
    omissions = tuple(f"the xi:include of {name} is not followed" for name in dict.fromkeys(included))
    return replace(flattener.document(), omissions=omissions)


def read_html(root: Element) -> Document:
    document = read_tei(root)
    return replace(document, text=mark_mathematics(document.text))
