"""Keep what grows with the input on disk, in a file that has no name and so outlives no command."""

import os
import pickle
import tempfile
from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from typing import IO, Any, TypeVar

Item = TypeVar("Item")
_BATCH = 256


@dataclass(frozen=True, slots=True)
class _Kept(Sequence[Item]):
    file: IO[bytes]
    batches: tuple[int, ...]
    length: int

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[Item]:
        for offset in self.batches:
            self.file.seek(offset)
            yield from pickle.load(self.file)

    def __getitem__(self, index: Any) -> Any:
        return tuple(self)[index]


class Pile(Sequence[Item]):
    """A list on disk, which takes eight bytes of memory for each item."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self._offsets = file, array("q")

    def append(self, item: Item) -> None:
        self._offsets.append(self._file.seek(0, os.SEEK_END))
        pickle.dump(item, self._file)
        self._file.flush()

    def __len__(self) -> int:
        return len(self._offsets)

    def __getitem__(self, index: Any) -> Any:
        self._file.seek(self._offsets[index])
        return pickle.load(self._file)


@dataclass(frozen=True)
class Spool:
    file: IO[bytes]

    def pile(self) -> Pile[Any]:
        return Pile(self.file)

    def keep(self, items: Iterable[Item]) -> Sequence[Item]:
        """The same items, read from disk on every pass. Iterate over them: an index reads them all."""
        remaining, batches, length = iter(items), [], 0
        while batch := list(islice(remaining, _BATCH)):
            batches.append(self.file.seek(0, os.SEEK_END))
            pickle.dump(batch, self.file)
            length += len(batch)
        self.file.flush()  # or a forked worker would inherit the buffer
        return _Kept(self.file, tuple(batches), length)


@contextmanager
def spooling() -> Iterator[Spool]:
    with tempfile.TemporaryFile(prefix="flywheel-") as file:
        yield Spool(file)
