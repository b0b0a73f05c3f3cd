"""Finds the files that a command names: in folders, and inside .zip and .gz archives."""

import gzip
import lzma
import os
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import IO

from msrs.messages import RefusedError, printable
from msrs.system import is_disk_full

MOST_EXPANSION = 200
_DEEPEST_NESTING = 3
_SUFFIXES = {
    ".csv",
    ".tsv",
    ".tab",
    ".txt",
    ".xlsx",
    ".xlsm",
    ".xlsb",
    ".xls",
    ".json",
    ".parquet",
    ".xml",
    ".gz",
    ".zip",
}
# A damaged archive surfaces as any of these.
_ARCHIVE_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, OSError, EOFError, RuntimeError, ValueError)


@dataclass(frozen=True)
class SourceFile:
    path: str  # As the user knows it, for messages.
    local: Path
    is_named: bool  # Named on the command line, rather than found in a folder.
    origin: str = ""  # The same however the path was typed, so that a later copy of the file is known.
    only: str = ""  # Where one sheet was named: " [its title]".

    @property
    def name(self) -> str:
        return PurePosixPath(self.path.replace(os.sep, "/")).name


@dataclass
class Finder:
    scratch: Path
    # The names that uploaded files came with. Several such files count as a folder.
    names: Mapping[Path, str] = field(default_factory=dict)
    skipped: int = 0
    _budget: int = field(default=0, init=False)

    def find(self, path: Path) -> Iterator[SourceFile]:
        if not path.exists():
            yield self._inside(path)
            return
        if not path.is_dir():
            name = self.names.get(path, "")
            is_named = len(self.names) < 2 and "/" not in name
            if is_named or self._is_wanted(PurePosixPath(name)):
                yield from self._open_outer(path, is_named)
            return
        seen = set()
        for folder, folders, names in os.walk(path, onerror=_raise, followlinks=True):
            if (real := Path(folder).resolve()) in seen:
                folders.clear()
                continue
            seen.add(real)
            self.skipped += sum(map(_is_hidden, folders))
            folders[:] = sorted(name for name in folders if not _is_hidden(name))
            for name in sorted(names):
                if (found := Path(folder, name)).exists() and not found.is_file():
                    self.skipped += 1  # Nobody is writing to a pipe that was not named.
                elif self._is_wanted(PurePosixPath(name)):
                    yield from self._open_outer(found, is_named=False)

    def _inside(self, path: Path) -> SourceFile:
        """An archive's member or a workbook's sheet, named as messages name it."""
        name, only = re.findall(r"(.*?)( \[[^][]*\]|)$", _text(path), re.DOTALL)[0]
        for outer in (each for each in (Path(name), *Path(name).parents) if each.is_file()):
            for file in self.find(outer):
                if Path(file.path) == Path(name):
                    return replace(file, is_named=True, only=only)
        raise RefusedError(f"{self._shown(path)}: there is no such file or folder")

    def _shown(self, path: Path) -> str:
        return self.names.get(path) or _text(path)

    def _is_wanted(self, path: PurePosixPath) -> bool:
        is_wanted = path.suffix.lower() in _SUFFIXES and not any(map(_is_hidden, path.parts))
        self.skipped += not is_wanted
        return is_wanted

    def _open_outer(self, path: Path, is_named: bool) -> Iterator[SourceFile]:
        local, origin = path, _text(path.parent.resolve() / path.name)
        if not path.is_file():
            # A pipe can be read only once.
            local = new_scratch_file(self.scratch)
            with path.open("rb") as pipe, local.open("wb") as copy:
                shutil.copyfileobj(pipe, copy)
        # One budget for all levels, so that nesting cannot multiply it.
        self._budget = local.stat().st_size * MOST_EXPANSION
        yield from self._open(SourceFile(self._shown(path), local, is_named, origin), depth=0)

    def _open(self, file: SourceFile, depth: int) -> Iterator[SourceFile]:
        with file.local.open("rb") as opened:
            start = opened.read(4)
        if start[:2] != b"\x1f\x8b" and start not in (b"PK\x03\x04", b"PK\x05\x06"):
            yield file
            return
        if depth >= _DEEPEST_NESTING:
            raise RefusedError(f"{file.path}: archives are nested more than {_DEEPEST_NESTING} deep. Unpack it first")
        try:
            members = self._unzip(file) if start.startswith(b"PK") else self._gunzip(file)
        except _ARCHIVE_ERRORS as error:
            if is_disk_full(error):
                raise
            raise RefusedError(f"{file.path}: the archive is damaged, cut short or encrypted") from error
        for member in members:
            yield from [file] if member is file else self._open(member, depth + 1)

    def _gunzip(self, file: SourceFile) -> list[SourceFile]:
        with gzip.open(file.local) as packed:
            return [SourceFile(file.path, self._unpack(packed, file), file.is_named, file.origin)]

    def _unzip(self, file: SourceFile) -> list[SourceFile]:
        with zipfile.ZipFile(file.local) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            if sum(entry.file_size for entry in entries) > self._budget:
                raise _too_large(file)
            if "[Content_Types].xml" in archive.namelist():
                return [file]
            members = []
            for entry in sorted(entries, key=lambda each: each.filename):
                if self._is_wanted(PurePosixPath(entry.filename)):
                    with archive.open(entry) as packed:
                        name, local = f"/{printable(entry.filename)}", self._unpack(packed, file)
                        members.append(SourceFile(file.path + name, local, False, file.origin + name))
            return members

    def _unpack(self, packed: IO[bytes] | gzip.GzipFile, archive: SourceFile) -> Path:
        """Into a file with a name of ours: a member's own name never reaches the disk."""
        local = new_scratch_file(self.scratch)
        with local.open("wb") as unpacked:
            while block := packed.read(1 << 20):
                self._budget -= len(block)
                if self._budget < 0:
                    raise _too_large(archive)
                unpacked.write(block)
        return local


def new_scratch_file(scratch: Path) -> Path:
    handle, name = tempfile.mkstemp(dir=scratch)
    os.close(handle)
    return Path(name)


def _too_large(archive: SourceFile) -> RefusedError:
    return RefusedError(
        f"{archive.path}: it unpacks to over {MOST_EXPANSION} times its size. Unpack it yourself if that is right"
    )


def _is_hidden(name: str) -> bool:
    return name.startswith((".", "~$", "__MACOSX"))


def _text(path: Path) -> str:
    return printable(os.fsencode(path).decode(errors="replace"))


def _raise(error: OSError) -> None:
    raise error
