"""Gather the audits of texts as they come in, on disk, and make their files."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import PurePath

from codegen.audit.apparatus import WHOSE_ERROR
from codegen.audit.errata import Erratum
from codegen.audit.marked_texts.articles import MarkedArticle
from codegen.audit.marked_texts.draft import draft_ledger
from codegen.audit.marked_texts.rendering import rendered
from codegen.audit.overview import coverage, shortfall
from codegen.audit.printed_errata import ERRATA_PAGE
from codegen.spool import Pile, Spool
from derive.audit.finding import SourceAudit, Verdict
from derive.audit.text.document import Article
from derive.audit.text.result import TextAudit

FOLDER = "texts"
INDEX = f"{FOLDER}/index.html"
DRAFT = "draft-ledger.toml"
_LONGEST_NAME = 80

_Listed = tuple[str, Article, Counter[Verdict]]


class Collection:
    """`audits` holds every source, in the order of their numbers, and `texts` the readable texts."""

    def __init__(self, spool: Spool) -> None:
        self.audits: Pile[SourceAudit] = spool.pile()
        self.texts: Pile[TextAudit] = spool.pile()
        self._spool, self._chapter = spool, 0
        self._pages: dict[str, Iterable[str]] = {}
        self._taken = {"index", "con", "nul", "aux", "prn"}
        self._listed: Pile[list[_Listed]] = spool.pile()
        self._errata: Pile[Erratum] = spool.pile()
        self._sureness = array("d")

    def add(self, audit: SourceAudit) -> None:
        self.audits.append(audit)
        self._chapter += bool(audit.findings)

    def add_text(self, text: TextAudit, articles: Sequence[MarkedArticle]) -> None:
        self.add(text.as_source())
        if not text.error:
            self.texts.append(text)
            self._listed.append([self._add_page(text.source, each) for each in articles])

    def _add_page(self, source: str, marked: MarkedArticle) -> _Listed:
        name = self._page_name(source, marked.suffix)
        self._pages[f"{FOLDER}/{name}"] = self._spool.keep([marked.html])
        for number, erratum in marked.errata.items():
            address = f"{FOLDER}/{name}{erratum.address}"
            self._errata.append(replace(erratum, number=f"{self._chapter}.{number}", address=address))
            self._sureness.append(erratum.sureness)
        return name, marked.article, marked.tally

    def _page_name(self, source: str, suffix: str) -> str:
        """Safe on every file system, and different from the others even where case does not count."""
        stem = re.sub(r"[^A-Za-z0-9_-]+", "-", PurePath(source).stem).strip("-")[:_LONGEST_NAME] or "text"
        name, number = stem + suffix, 1
        while name.lower() in self._taken:
            number += 1
            name = f"{stem}{suffix}-{number}"
        self._taken.add(name.lower())
        return f"{name}.html"

    def errata(self) -> Sequence[Erratum]:
        """Surest first, and otherwise in the order of the texts."""
        order = sorted(range(len(self._errata)), key=self._sureness.__getitem__, reverse=True)
        return self._spool.keep(self._errata[index] for index in order)

    def text_files(self) -> dict[str, Iterable[str]]:
        """The errata, the marked articles with their index, and the draft ledger."""
        errata = rendered(
            "errata.html",
            errata=self.errata(),
            texts=len(self.texts),
            covered=coverage(self.audits),
            warning=shortfall(self.audits),
            whose_error=WHOSE_ERROR,
        )
        index = rendered("index.html", rows=zip(self.texts, self._listed, strict=True))
        return {ERRATA_PAGE: errata, INDEX: index, DRAFT: draft_ledger(self.texts), **self._pages}
