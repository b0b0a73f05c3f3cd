"""The files of a folder that a command passes over, counted by cause."""

from collections import defaultdict

from msrs.messages import counted
from msrs.reading.containers.finder import SourceFile
from msrs.reading.containers.sheet import NotCoveredError

_NAMED_AT_MOST = 4


class Skips:
    def __init__(self) -> None:
        self.unopened = 0
        self._files: dict[str, list[SourceFile]] = defaultdict(list)

    def add(self, file: SourceFile, error: NotCoveredError) -> None:
        self._files[str(error).removeprefix(file.path)].append(file)

    @property
    def count(self) -> int:
        return self.unopened + sum(map(len, self._files.values()))

    @property
    def notices(self) -> list[str]:
        lines = [f"Skipped {counted(self.unopened, 'file')}: hidden, or of another type."] * bool(self.unopened)
        for cause, files in self._files.items():
            if len(files) == 1:
                lines.append(f"Skipped {files[0].path}{cause}.")
                continue
            names = ", ".join(file.name for file in files[:_NAMED_AT_MOST])
            others = f" and {len(files) - _NAMED_AT_MOST:,} more" * (len(files) > _NAMED_AT_MOST)
            lines.append(f"Skipped {len(files):,} files ({names}{others}){cause.replace(': it is ', ': each is ', 1)}.")
        return lines
