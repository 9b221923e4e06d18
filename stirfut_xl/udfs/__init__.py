"""The STIR_ worksheet functions. This is the module that xlwings imports; each takes what a cell would hand it."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from stirfut_xl.registry.xlwings_binding import bind
from stirfut_xl.udfs.topics import REGISTRY

globals().update({name: bind(function) for name, function in REGISTRY.items()})

__all__ = list(REGISTRY)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...
