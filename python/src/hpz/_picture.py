"""Pictures, which a notebook shows."""

from dataclasses import dataclass, field
from pathlib import Path

from hpz._model import File


@dataclass(frozen=True)
class Picture:
    """An SVG image. A notebook shows it as the last value of a cell."""

    svg: str = field(repr=False)

    def save(self, file: File) -> None:
        """Writes a .svg file."""
        if Path(file).suffix.lower() != ".svg":
            raise ValueError(f"a picture is SVG, so its name must end in .svg, not {Path(file).name!r}")
        Path(file).write_text(self.svg, encoding="utf-8")

    def _repr_svg_(self) -> str:
        return self.svg
