"""The files that let the site run Python: Pyodide, and an archive of what it imports.

All are copied from this machine, with their licences. Nothing is fetched.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import stringpred
from stringpred.errors import InputError

PYODIDE = "pyodide@0.28.3"
"""The npm package that the site is tested with."""
_FILES = "pyodide.mjs pyodide.asm.js pyodide.asm.wasm pyodide-lock.json python_stdlib.zip"
_SHARED = ("engines/*.py", "formats/*.py", "paper/bounds/*.py", "report/*.py")
"""Where `in_browser` imports from. What it reaches there must need no package but the reference."""


def _with_requirements(name: str) -> Iterator[Distribution]:
    found = distribution(name)
    yield found
    for line in found.requires or ():
        if "extra" not in line.partition(";")[2]:
            with suppress(PackageNotFoundError):  # it is for another version of Python
                yield from _with_requirements(re.split(r"[^\w.-]", line)[0])


def _archive(packages: list[Distribution]) -> bytes:
    reference, spec = Path(stringpred.__file__).parent, Path(__file__).parents[1]
    files = {p.relative_to(reference.parent).as_posix(): p for p in reference.rglob("*.py")}
    # With no __init__.py our packages are mere namespaces, which do not import the checkers.
    shared = (p for pattern in _SHARED for p in spec.glob(pattern) if p.stem != "__init__")
    files |= {p.relative_to(spec.parent).as_posix(): p for p in shared}
    for package in packages:
        if not package.files:
            raise InputError(f"{package.name} has no list of its files: reinstall it with pip")
        files |= {str(f): Path(f.locate()) for f in package.files if f.suffix == ".py"}
    data = BytesIO()
    with ZipFile(data, "w") as archive:
        for name, path in sorted(files.items()):
            archive.writestr(ZipInfo(name), path.read_bytes(), ZIP_DEFLATED)
    return data.getvalue()


def _licences(packages: list[Distribution], version: str) -> Iterator[str]:
    yield (
        f"== Pyodide {version}, unchanged ==\n\n"
        "Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/\n"
        "Source: https://github.com/pyodide/pyodide\n"
        "It holds CPython, under the PSF License: https://docs.python.org/3/license.html\n"
    )
    for package in packages:
        yield f"== {package.name} {package.version} ==\n"
        for file in package.files or ():
            if file.name.upper().startswith(("LICEN", "NOTICE", "COPYING")):
                yield file.read_text("utf-8")


def runtime_files(folder: Path) -> dict[str, bytes]:
    """Each by its name in the site. `folder` is the npm package."""
    try:
        files = {name: (folder / name).read_bytes() for name in _FILES.split()}
        version = json.loads((folder / "package.json").read_bytes())["version"]
    except (OSError, ValueError, LookupError, TypeError) as error:
        cause = f"{error.filename}: {error.strerror}" if isinstance(error, OSError) else "damaged"
        raise InputError(
            f"{folder} is not a usable npm package of Pyodide ({cause}):"
            f" run `npm install {PYODIDE}`, and pass --pyodide node_modules/pyodide"
        ) from None
    packages = list(_with_requirements("icontract"))
    licences = "\n".join(_licences([distribution("stringpred"), *packages], version))
    return files | {"reference.zip": _archive(packages), "licences.txt": licences.encode()}
