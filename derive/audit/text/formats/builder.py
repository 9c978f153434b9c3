"""A document as it is put together, piece by piece."""

import re
from itertools import accumulate

from derive.audit.text.document import Article, Correction, Document, Span, innermost
from derive.audit.text.formats.grid import Slot, grids

_BLANKS = " \t\n"
_WORD_END = re.compile(r"[\s\x10-\x12]")
_HYPHEN = re.compile(r"(?<=[^\W\d])-\Z|[¬\xad]\Z")
_ANY_WORD = re.compile(r"\w")
_FARTHEST = 50  # pieces, so that a file of nothing but breaks takes linear time


class Builder:
    """Until `document` is called, every place is an index into `pieces`, as given by `here`."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.pages: list[tuple[int, str, str]] = []
        self.articles: list[Article] = []
        self.corrections: list[Correction] = []
        self.doubted: list[Span] = []
        self.tables: list[list[list[Slot]]] = []
        self._joints: list[int] = []
        self._owed: list[tuple[int, int]] = []

    @property
    def here(self) -> int:
        return len(self.pieces)

    def turn_page(self, label: str, image: str = "") -> None:
        self.pages.append((self.here, label, image))

    def join_words(self) -> None:
        """What comes next goes on with the word before, whatever blanks lie between."""
        self._joints.append(self.here)

    def owe_line_feeds(self, count: int) -> None:
        """They are put after the present word, so as not to cut it."""
        if count:
            self._owed.append((self.here, count))

    def _close(self, joint: int) -> None:
        pieces, line_feeds = self.pieces, 0
        before = range(joint - 1, max(joint - _FARTHEST, -1), -1)
        after = range(joint, min(joint + _FARTHEST, len(pieces)))
        for indices, strip in ((before, str.rstrip), (after, str.lstrip)):
            for index in indices:
                kept = strip(pieces[index], _BLANKS)
                line_feeds += pieces[index].count("\n") - kept.count("\n")
                pieces[index] = _HYPHEN.sub("", kept) if indices is before else kept
                if kept:
                    break
        self._owed.append((joint, line_feeds))

    def _repay(self, start: int, line_feeds: int) -> None:
        index = start - 1
        for index in range(start, min(start + _FARTHEST, len(self.pieces))):
            piece = self.pieces[index]
            if end := _WORD_END.search(piece):
                self.pieces[index] = piece[: end.start()] + "\n" * line_feeds + piece[end.start() :]
                return
        self.pieces[index] += "\n" * line_feeds

    def document(self) -> Document:
        for joint in self._joints:
            self._close(joint)
        for start, line_feeds in self._owed:
            self._repay(start, line_feeds)
        text, at = "".join(self.pieces), [0, *accumulate(map(len, self.pieces))]
        has_images = any(image for _, _, image in self.pages)
        return Document(
            text,
            pages=tuple((at[piece], label) for piece, label, _ in self.pages),
            facsimiles=tuple((at[piece], image) for piece, _, image in self.pages if has_images),
            articles=tuple(
                article._replace(start=at[start], end=at[end])
                for start, end, article in innermost(self.articles)
                if (any(article[2:]) or len(self.articles) > 1) and _ANY_WORD.search(text, at[start], at[end])
            ),
            corrections=tuple(
                Correction(at[start], at[end], read) for start, end, read in sorted(self.corrections)
            ),
            doubted=tuple((at[start], at[end]) for start, end in sorted(self.doubted)),
            tables=grids(text, self.tables, at),
        )
