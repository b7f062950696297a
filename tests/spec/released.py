"""The public names of a release, with their arguments: `python tests/spec/released.py`.

`released.txt` is what it printed for each release so far. Lines are added there, and never removed.
"""

import inspect
from importlib import import_module
from pkgutil import walk_packages


def arguments(thing):
    """Its parameters as Python writes them, less annotations. Plain defaults are spelt out."""
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None

    def plain(p):
        simple = p.default is p.empty or isinstance(p.default, int | float | str | None)
        default = str(p.default) if isinstance(p.default, str) else p.default
        return p.replace(annotation=p.empty, default=default if simple else ...)

    return inspect.Signature([plain(p) for p in parameters])


def _lines(path, thing):
    ours = getattr(thing, "__module__", "").startswith("stringpred")
    takes = ours and (
        inspect.isfunction(thing) or inspect.isclass(thing) or inspect.ismethod(thing)
    )
    yield f"{path}{(takes and arguments(thing)) or ''}".replace("=Ellipsis", "=...")
    if ours and inspect.isclass(thing):
        fields = getattr(thing, "__dataclass_fields__", ())
        for name in vars(thing):
            if name[0] != "_" and name not in fields:
                yield from _lines(f"{path}.{name}", getattr(thing, name))


if __name__ == "__main__":
    for root in map(import_module, ("stringpred", "stringpred_spec")):
        below = (m.name for m in walk_packages(root.__path__, root.__name__ + "."))
        for module in (root, *(import_module(m) for m in below if "__main__" not in m)):
            for name in vars(module).get("__all__", ()):
                print(*_lines(f"{module.__name__}:{name}", getattr(module, name)), sep="\n")
