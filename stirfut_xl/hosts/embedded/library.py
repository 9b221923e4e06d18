"""formualizer, loaded on first use: on a Python that it is not built for, install and doctor must still run."""

from typing import Any

from stirfut_xl.hosts.errors import HostError


def formualizer() -> Any:
    try:
        import formualizer
    except ImportError as error:
        raise HostError(f"The calculation engine cannot be loaded ({error}). Run: stirfut doctor") from None
    return formualizer
