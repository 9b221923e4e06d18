"""The main.py and requirements.txt that are pasted into xlwings Lite."""

import re
from base64 import b64encode
from importlib.metadata import requires
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import stirfut_xl
from stirfut_xl.registry.declaration import Function
from stirfut_xl.udfs.topics import REGISTRY

_NEEDED = ("numpy", "holidays")
_CARRIED = ("__init__.py", *(f"{layer}/**/*.py" for layer in ("core", "cells", "tables", "registry", "udfs")))
# Lite must find each function once, in main.py, so the package's own xlwings binding stays behind.
_LEFT_BEHIND = "registry/xlwings_binding.py"
_UDFS_WITHOUT_BINDING = b""

_OPENING = '''\
import base64
import sys
import tempfile

from xlwings import arg, func

# stirfut_xl {version}, zipped.
_PACKAGE = """
{package}
"""

with tempfile.NamedTemporaryFile(suffix=".zip", delete=False) as _archive:
    _archive.write(base64.b64decode(_PACKAGE))
sys.path.insert(0, _archive.name)
# Lite runs this script again after an edit, in the same Python.
for _name in [name for name in sys.modules if name.split(".")[0] == "stirfut_xl"]:
    del sys.modules[_name]

from stirfut_xl.cells.values import error_text as _error_text
from stirfut_xl.registry.boundary import call as _call
from stirfut_xl.udfs.topics import REGISTRY as _FUNCTIONS


def _with_errors(result):
    # Lite turns the text of a classic error into the error. Any other would stay text, which SUM passes over.
    if isinstance(result, list):
        return [_with_errors(part) for part in result]
    classic = ("#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!")
    return "#VALUE!" if _error_text(result) and result not in classic else result
'''


def main_py() -> str:
    package = "\n".join(re.findall(".{1,116}", b64encode(_zipped_package()).decode()))
    opening = _OPENING.format(version=stirfut_xl.__version__, package=package)
    return "\n\n".join([opening, *map(_wrapper, REGISTRY.values())])


def requirements() -> str:
    ours = [line for line in requires("stirfut-xl") or () if line.startswith(_NEEDED) and "extra" not in line]
    return "\n".join(["xlwings", *ours, ""])


def _wrapper(function: Function) -> str:
    arguments = function.arguments
    result = f"_call(_FUNCTIONS[{function.name!r}], [{', '.join(a.name for a in arguments)}])"
    if function.gives_errors:
        result = f"_with_errors({result})"
    return "\n".join(
        [
            "@func",
            *(f"@arg({a.name!r}, ndim=2, err_to_str=True, doc={a.help!r})" for a in arguments),
            f"def {function.name}({', '.join(a.name + ('=None' if a.optional else '') for a in arguments)}):",
            f"    {function.summary!r}",
            f"    return {result}\n",
        ]
    )


def _zipped_package() -> bytes:
    root = Path(stirfut_xl.__file__).parent
    sources = {path.relative_to(root).as_posix(): path.read_bytes() for glob in _CARRIED for path in root.glob(glob)}
    del sources[_LEFT_BEHIND]
    sources["udfs/__init__.py"] = _UDFS_WITHOUT_BINDING
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, source in sorted(sources.items()):
            archive.writestr(ZipInfo(f"stirfut_xl/{name}"), source, ZIP_DEFLATED)  # undated, so always the same
    return packed.getvalue()
