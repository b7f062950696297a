"""`fast` and `solvers`, for code that must start quickly. They load NumPy or PySAT on first use."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING


@dataclass(frozen=True)
class _Late:
    module: str

    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):  # pickle and inspect ask for these, and must load nothing
            raise AttributeError(name)
        return getattr(import_module(f"{__package__}.{self.module}"), name)


if TYPE_CHECKING:
    from stringpred_spec.engines import fast as fast
    from stringpred_spec.engines import solvers as solvers
else:
    fast, solvers = _Late("fast"), _Late("solvers")
