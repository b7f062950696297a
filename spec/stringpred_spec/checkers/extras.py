"""Optional dependencies, and how to get them."""

from importlib.util import find_spec

from stringpred.errors import InputError

_MODULES = {
    "report": ("jinja2", "latex2mathml", "matplotlib", "pygments"),
    "cluster": ("distributed",),
}


def require_extra(extra: str, purpose: str) -> None:
    """Refuse, with the install command, if the extra is missing."""
    if any(find_spec(module) is None for module in _MODULES[extra]):
        raise InputError(
            f"{purpose} needs the {extra} extra: in your clone, run pip install '.[{extra}]'"
        )
