from dataclasses import replace

import pytest
from lxml import html

from codegen.audit.apparatus import MOST_LISTED, apparatus
from codegen.audit.marked_texts.articles import with_marked_articles
from codegen.audit.marked_texts.files import Collection
from codegen.audit.printed_errata import MOST_PRINTED
from codegen.document.html.page import html_page
from codegen.spool import spooling
from derive.audit.finding import Emendation, Finding, Verdict
from derive.audit.text.audit import audit_text
from derive.audit.text.document import Article, Correction, Document
from derive.audit.text.result import Entry, TextAudit
from tests.codegen.document.tex import assert_compiles_cleanly

TEXT = (
    "Vorwort 2 + 2 = 5.\x10\n"
    "Der Hub ist 3,65 Zoll.\x10\nAlso 36,5 · 2 = 73; \\frac{7,1}{2} = 0,85; 8 · 0,85 = 6,8.\x10\n"
    "Nur Worte.\x10\n"
    "Ferner 3^3 = 9."
)


def span(piece, within=""):
    start = TEXT.index(piece, TEXT.index(within))
    return start, start + len(piece)


def entry(equation, sureness, printed=None, read=None, verdict=Verdict.WRONG, **keys):
    figure = equation.split("= ")[1]
    emendation = read and Emendation(TEXT[slice(*printed)], read, f"Evidence for {read}.")
    finding = Finding("v.xml", figure, 1, 4.25, verdict, "", emendation=emendation, **keys)
    end = span(equation)[1]
    return Entry(finding, end - len(figure), end, {"decimal": ","}, span(equation), printed, sureness)


ENTRIES = (
    entry("2 + 2 = 5", 1),
    entry("36,5 · 2 = 73", 2, span("3,65"), "36,5"),
    entry("\\frac{7,1}{2} = 0,85", 9, span("7,1"), "1,7", carried_into=("6,8 (line 3)",)),
    entry("8 · 0,85 = 6,8", 0, verdict=Verdict.INHERITED),
    entry("3^3 = 9", 2, span("3", "^3"), "2"),
)
STARTS = [span(words)[0] for words in ("Der Hub", "Nur Worte", "Ferner")]
DOCUMENT = Document(
    TEXT,
    pages=((0, "11"), (span("Also")[0], "12")),
    articles=(
        Article(STARTS[0], STARTS[1], "Über <b>Räder", "Radinger", "1870", "197"),
        Article(STARTS[1], STARTS[2], "Worte"),
        Article(STARTS[2], len(TEXT), "Potenzen"),
    ),
    facsimiles=((0, "javascript:alert(1)"), (span("Also")[0], 'https://example.org/12?a="b"#%')),
)


def written(document=DOCUMENT, entries=ENTRIES):
    """The pages by name, and the apparatus."""
    with spooling() as spool:
        collection = Collection(spool)
        collection.add_text(TextAudit("empty.txt"), [])
        collection.add_text(*with_marked_articles(TextAudit("v.xml", entries, 5, document=document)))
        files = {name: "".join(pieces) for name, pieces in collection.text_files().items()}
        pages = {name: html.fromstring(text) for name, text in files.items() if name.endswith(".html")}
        return pages, apparatus(collection.audits, 0.01, collection.errata())


def errata(document=DOCUMENT):
    items = written(document)[0]["errata.html"].xpath("//li")
    return {item.xpath("string(a)"): item for item in items}


def words(element):
    return " ".join(element.text_content().split())


def test_errata_come_surest_first_and_heirs_are_none():
    assert list(errata()) == ["1.3", "1.2", "1.5", "1.1"]


def test_an_erratum_can_be_cited():
    item = errata()["1.3"]
    for part in (
        "Über <b>Räder Radinger, vol. 197 (1870), p. 12",
        "For “7,1” read “1,7”. Evidence for 1,7.",
        "Carried into 6,8 (line 3).",
    ):
        assert part in words(item)
    assert item.xpath(".//span[@class='fraction']/span[1]/mark/text()") == ["7,1"]
    assert item.xpath(".//p[@class='file']/a/@href") == [DOCUMENT.facsimiles[1][1]]
    assert errata()["1.5"].xpath(".//sup/mark/text()") == ["3"]


def test_a_token_outside_the_equation_is_quoted_and_cited_where_it_stands():
    item = errata()["1.2"]
    assert item.xpath(".//blockquote[1]/mark/text()") == ["3,65"]
    assert item.xpath(".//blockquote[2]/text()") == ["36,5 · 2 = 73"]
    assert "p. 11 v.xml, line 2 Facsimile javascript:alert(1)" in words(item)
    assert not item.xpath(".//p[@class='file']/a")


def test_without_an_emendation_no_figure_is_blamed():
    item = errata()["1.1"]
    assert "The equation fails. It gives 4,25 against 5;" in words(item)
    assert not item.xpath(".//mark")


@pytest.mark.parametrize(
    ("place", "read", "note"),
    [
        (span("7,1"), "1,7", "The edition’s own correction agrees."),
        (span("\\frac{7,1}{2}"), "\\frac{1{,}7}{2}", "The edition’s own correction agrees."),
        (span("0,85"), "3,55", "The edition reads “3,55” for “0,85”."),
        (span("Also"), "1,7", ""),
    ],
)
def test_the_editions_correction_is_compared(place, read, note):
    item = errata(replace(DOCUMENT, corrections=(Correction(*place, read),)))["1.3"]
    assert item.xpath("string(.//p[@class='edition'])") == note


def test_only_articles_with_findings_get_a_page_and_each_erratum_leads_to_its_token():
    pages, _ = written()
    assert len(pages) == 2 + 3
    assert not any("Worte" in words(page) for name, page in pages.items() if name.startswith("texts/"))
    links = [address.split("#") for address in pages["errata.html"].xpath("//a[cite]/@href")]
    assert [words(pages[name].get_element_by_id(target)) for name, target in links] == [
        "7,1",
        "3,65",
        "3",
        "5",
    ]
    article = pages[links[0][0]]
    assert article.xpath("//span[@class='page']/text()") == ["p. 11", "p. 12"]
    assert article.xpath("//mark[@class='wrong tested']/a/text()") == ["73", "0,85"]


def test_a_faulty_result_is_printed_once():
    pages, _ = written(entries=(entry("2 + 2 = 5", 1, span("5"), "4"),))
    assert words(pages["texts/v-1.html"].xpath("//main")[0]) == "p. 11Vorwort 2 + 2 = 5."


def test_the_apparatus_opens_with_the_errata():
    _, document = written()
    page = html.fromstring(html_page(document, {}))
    first, _, third, _ = page.xpath("//main/h2[1][.='Errata']/following-sibling::p")[1:5]
    assert "). 7,1/2 = 0,85 ] For “7,1” read “1,7”." in words(first)
    assert "). 3³ = 9 ]" in words(third)
    assert [each.xpath("span/text()") for each in (first, third)] == [["7,1"], ["³"]]
    assert_compiles_cleanly(document)


def test_the_apparatus_stops_growing():
    def size(copies):
        return len(html_page(written(entries=ENTRIES[2:4] * copies)[1], {}))

    many = max(MOST_LISTED, MOST_PRINTED) + 1
    assert size(3 * many) == pytest.approx(size(many), abs=20)
    assert len(written(entries=ENTRIES[2:4] * many)[0]["errata.html"].xpath("//li")) == many


def test_a_total_is_quoted_as_a_sum_and_a_conversion_names_its_unit():
    text = "| Item | $ |\n|---|---|\n| Walls | 1315 |\n| Roof | 428 |\n| Seat | 267 |\n| Total | 2310 |\n"
    audit = audit_text(f"{text}\nEin Hub von 7 Fuß (4,134 Meter).".encode(), "a.md", keep_text=True)
    total, conversion = with_marked_articles(audit)[1][0].errata.values()
    assert [each.text for each in total.quotations] == ["1315 + 428 + 267 = 2310"]
    assert [each.text for each in conversion.quotations] == ["7 Fuß (4,134 Meter)"]
    assert "foot" in conversion.evidence


def test_a_worked_example_shows_the_calculation_that_its_quotation_lacks():
    formula = "Das Kranzgewicht folgt aus\n\nG = 3200 N/(n c²). (4)\n\n"
    text = f"{formula}Es sei N = 45, n = 60 und c = 2,5. Nach Gleichung (4) ist dann G = 348 kg."
    _, (article,) = with_marked_articles(audit_text(text.encode(), "a.txt", keep_text=True))
    (erratum,) = article.errata.values()
    assert "Worked as 3200 × 45 /" in erratum.evidence
