"""The results of a table's assemblies, kept on disk so that the next run calculates only changes.

A file is named after all that its results depend on: the assembly's data, the program's own source,
its libraries, and the day, as prices grow old. Where its rows stand in the table counts only if the
results cite a cell. The folder is the user's own. Nothing that a table or a workbook holds is ever
unpickled.
"""

import copyreg
import functools
import hashlib
import io
import os
import pickle
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any, Generic, NamedTuple, NoReturn, TypeVar

from columnlib.core.errors import FileError
from columnlib.core.files import atomic_output
from columnlib.core.messages import Location
from columnlib.forms.form import Assembly, OutcomeRows
from columnlib.forms.rows import Row

T = TypeVar("T")

MOST_BYTES = 200_000_000
_SUFFIX = ".resultado"
_SEAL = hashlib.sha256().digest_size


@functools.cache
def _program() -> bytes:
    import numba
    import numpy
    import scipy

    versions = sys.version, numba.__version__, numpy.__version__, scipy.__version__
    digest = hashlib.sha256(repr(versions).encode())
    for source in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(source.read_bytes())
    return digest.digest()


def _pickled(data: object, ways: dict[type, Callable[[Any], Any]], *, fast: bool = False) -> bytes:
    """With `fast`, equal values give equal bytes, whether or not they are one object."""
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream)
    pickler.fast, pickler.dispatch_table = fast, copyreg.dispatch_table | ways
    pickler.dump(data)
    return stream.getvalue()


class _Names(NamedTuple):
    """Of an assembly's file: for results that hold wherever its rows stand, and for the others."""

    anywhere: str
    in_place: str


def _names_of(job: str, assembly: Assembly) -> _Names:
    met: dict[int, int] = {}  # an assembly holds each row more than once
    places = []

    def without_place(row: Row) -> tuple[object, ...]:
        if id(row) in met:
            return int, (met[id(row)],)
        met[id(row)] = len(met)
        places.append((row.line, row.letters))
        # A row with no line words its messages in another way.
        return tuple, (tuple(row._replace(line=1, letters={}) if row.line else row),)

    ways: dict[type, Callable[[Any], Any]] = {
        Row: without_place,
        OutcomeRows: lambda member: (list, (member.rows,)),
    }
    digest = hashlib.sha256(_pickled((_program(), date.today(), job, assembly), ways, fast=True))
    anywhere = digest.hexdigest()
    digest.update(pickle.dumps(places))
    return _Names(anywhere + _SUFFIX, digest.hexdigest() + _SUFFIX)


class _CitesCell(Exception):
    """Results hold something that says where a row stands."""


def _cites_cell(_: object) -> NoReturn:
    raise _CitesCell


def _seal(file: Path, payload: bytes) -> bytes:
    """Shows a file that was damaged or renamed."""
    return hashlib.sha256(file.name.encode() + payload).digest()


class KeptResults(Generic[T]):
    """What a folder has of one table's assemblies: `assemblies` are those whose results it has.

    A folder that is full, read-only or damaged costs a calculation, never the result.
    """

    def __init__(
        self, folder: Path, job: str, every: Sequence[Assembly], lasting: Callable[[T], bool]
    ) -> None:
        """An assembly is kept only if each of its results is `lasting`."""
        self._folder, self._lasting = folder, lasting
        self.assemblies: list[Assembly] = []
        self._recalled: list[tuple[int, T]] = []
        self._awaited: dict[int, tuple[_Names, int]] = {}  # by last member, with how many they are
        for assembly in every:
            with suppress(Exception):
                names, numbers = _names_of(job, assembly), [m.number for m in assembly.members]
                self._awaited[numbers[-1]] = names, len(numbers)
                file = next(folder / name for name in names if (folder / name).exists())
                self._recalled += list(zip(numbers, self._read(file), strict=True))
                self.assemblies.append(assembly)

    def recalled(self) -> list[tuple[int, T]]:
        return self._recalled

    def keeping(self, results: Iterable[tuple[int, T]]) -> Iterator[tuple[int, T]]:
        """Passes them on. Those of one assembly come together and in order."""
        seen = []
        for result in results:
            seen.append(result[1])
            if result[0] in self._awaited:
                names, count = self._awaited[result[0]]
                if all(map(self._lasting, seen[-count:])):
                    self._write(names, seen[-count:])
            yield result
        self._trim()

    def _read(self, file: Path) -> list[T]:
        data = file.read_bytes()
        if data[:_SEAL] != _seal(file, data[_SEAL:]):
            raise pickle.UnpicklingError
        found: list[T] = pickle.loads(data[_SEAL:])
        with suppress(OSError):
            os.utime(file)  # the latest to be used are the last to go
        return found

    def _write(self, names: _Names, results: list[T]) -> None:
        with suppress(OSError, FileError, pickle.PicklingError):
            try:
                payload = _pickled(results, {Location: _cites_cell, Row: _cites_cell})
                file = self._folder / names.anywhere
            except _CitesCell:
                file, payload = self._folder / names.in_place, pickle.dumps(results)
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with atomic_output(file, overwrite=True) as temporary:
                temporary.write_bytes(_seal(file, payload) + payload)

    def _trim(self) -> None:
        """Those of other days are of no use, and the rest must fit."""
        with suppress(OSError):
            files = [(file.stat(), file) for file in self._folder.glob(f"*{_SUFFIX}")]
            room = MOST_BYTES
            for facts, file in sorted(files, key=lambda pair: -pair[0].st_mtime):
                room -= facts.st_size
                if room < 0 or date.fromtimestamp(facts.st_mtime) < date.today():
                    file.unlink(missing_ok=True)
