"""A throwaway package, for programs that are given to the translator."""

import importlib
import sys
from contextlib import contextmanager
from itertools import count

_NUMBERS = count()


@contextmanager
def package_of(directory, text):
    """The name of a new package, whose one module `code` has this text."""
    name = f"package_{next(_NUMBERS)}"
    (directory / name).mkdir()
    (directory / name / "__init__.py").touch()
    (directory / name / "code.py").write_text(text, encoding="utf-8")
    sys.path.insert(0, str(directory))
    importlib.invalidate_caches()
    try:
        yield name
    finally:
        sys.path.remove(str(directory))
        for module in (name, f"{name}.code"):
            sys.modules.pop(module, None)
