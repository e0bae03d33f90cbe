"""The functions of oracle.gp, as attributes of `gp`."""

from pathlib import Path
from typing import Any

import cypari2

pari = cypari2.Pari(size=1 << 27, sizemax=1 << 31)
pari.default("nbthreads", 1)
pari.default("debugmem", 0)
pari.read(str(Path(__file__).with_name("oracle.gp")))


class Functions:
    def __getattr__(self, name: str) -> Any:
        setattr(self, name, pari(name))
        return getattr(self, name)


gp = Functions()


def integers(vector: Any) -> list[int]:
    return [int(item) for item in vector]
