"""What the columns of reports and of inputs share."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Column:
    name: str
    type: str

    @property
    def digits(self) -> tuple[int, int] | None:
        """A decimal's count of digits before and after the point."""
        if not self.type.startswith("decimal"):
            return None
        width, scale = map(int, self.type.removeprefix("decimal(").rstrip(")").split(","))
        return width - scale, scale

    @property
    def scale(self) -> int:
        return self.digits[1] if self.digits else 0
