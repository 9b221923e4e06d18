"""Every worksheet function for pandas, under its name in lower case and without the prefix: `cashprice`, `yield_`.

They take scalars, arrays, Series and DataFrames. A Series comes back with its index, a table as a DataFrame, and a
summary as a Series. A refusal raises `stirfut_xl.InputError`.
"""

from stirfut_xl.frames.binding import bind, python_name
from stirfut_xl.udfs.topics import REGISTRY

__all__ = list(map(python_name, REGISTRY.values()))

globals().update(zip(__all__, map(bind, REGISTRY.values()), strict=True))
