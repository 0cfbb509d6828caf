"""What was measured, beside its target."""

from dataclasses import dataclass


class WrongAnswer(Exception):
    """A fast wrong answer is no result, so it ends the run."""


def expect(holds: object, otherwise: str) -> None:
    if not holds:
        raise WrongAnswer(otherwise)


@dataclass(frozen=True)
class Figure:
    work: str
    value: float
    unit: str
    most: float | None = None
    note: str = ""

    @property
    def missed(self) -> bool:
        return self.most is not None and self.value > self.most

    @property
    def row(self) -> str:
        target = "" if self.most is None else f"{self.most:,g}{', missed' if self.missed else ''}"
        places = 0 if self.value >= 100 or self.value == int(self.value) else 1 if self.value >= 3 else 2
        return f"| {self.work} | {self.value:,.{places}f} {self.unit} | {target} | {self.note} |"


HEADINGS = "| Work | Measured | At most | Detail |\n|---|---|---|---|"
