"""Plays Excel's VBA, on Windows Python: it starts the real COM server through xlwings' DLL, and calls it.

A request is one line of Python, evaluated here, and the reply is the result's repr.
"""

import ctypes
import sys
import time
from datetime import UTC, datetime
from decimal import Decimal
from pathlib import Path

SYS_WIN64 = 3

if sys.platform == "win32":
    import pythoncom
    import pywintypes
    from win32com.client import VARIANT, Dispatch
    from win32com.server.policy import DesignatedWrapPolicy
    from win32com.server.util import NewCollection, wrap

    class WithTypeInformation(DesignatedWrapPolicy):
        def _GetTypeInfoCount_(self):
            return 1

        def _GetTypeInfo_(self, index, locale):
            return 0, RANGE_TYPE

    def range_type():
        """xlwings knows a range by the interface id in its type information."""
        library = pythoncom.CreateTypeLib2(SYS_WIN64, "range.tlb")
        description = library.CreateTypeInfo("Range", pythoncom.TKIND_DISPATCH)
        description.SetGuid(pywintypes.IID("{00020846-0000-0000-C000-000000000046}"))
        description.LayOut()
        return description.QueryInterface(pythoncom.IID_ITypeInfo)

    RANGE_TYPE = range_type()

MISSING = -2147352572
VT_DISPATCH = 9
servers = {}


class Properties:
    def __init__(self, **values):
        self._public_methods_, self._public_attrs_ = [], list(values)
        vars(self).update(values)


def com_object(**values):
    return wrap(Properties(**values))


def cells(value, value2=None, areas=1):
    rows = value if isinstance(value, tuple) else ((value,),)
    sizes = {"Rows": len(rows), "Columns": len(rows[0]), "Areas": areas}
    counts = {name: com_object(Count=count) for name, count in sizes.items()}
    application = com_object(Hwnd=ctypes.windll.user32.GetDesktopWindow())
    sheet = com_object(Parent=com_object(Application=application))
    # pywin32 would take a tuple for a result followed by output arguments.
    value, value2 = (list(each) if isinstance(each, tuple) else each for each in (value, value2))
    properties = Properties(Value=value, Value2=value2, Row=1, Column=1, Worksheet=sheet, **counts)
    return wrap(properties, usePolicy=WithTypeInformation)


def day(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


def currency(text):
    return Decimal(text)


def connect(command):
    """The server's process id, or the DLL's complaint."""
    library = ctypes.WinDLL(str(next(Path(sys.prefix).glob("xlwings64-*.dll"))))
    variant = (ctypes.c_uint64 * 3)()
    if library.XLPyDLLActivateAuto(variant, command.encode("mbcs"), 1):
        return ctypes.wstring_at(variant[1])
    assert variant[0] & 0xFFFF == VT_DISPATCH
    servers[command] = server = Dispatch(pythoncom.ObjectFromAddress(variant[1], pythoncom.IID_IDispatch))
    return server.Var(server.Call(server.Module("os"), "getpid"))


def call(command, name, values, counts_from_1904=False):
    book = com_object(Date1904=counts_from_1904, Worksheets=NewCollection([]))
    arguments = VARIANT(pythoncom.VT_ARRAY | pythoncom.VT_VARIANT, values)
    return plain(servers[command].CallUDF("stirfut_xl.udfs", name, arguments, book))


def plain(result):
    if isinstance(result, tuple):
        return list(map(plain, result))
    return {"date": result.date().isoformat()} if isinstance(result, datetime) else result


def seconds(work, times=1):
    started = time.perf_counter()
    for _ in range(times):
        work()
    return (time.perf_counter() - started) / times


if __name__ == "__main__":
    for line in sys.stdin:
        try:
            reply = eval(line)
        except Exception as error:
            reply = {"raised": repr(error)}
        print(ascii(reply), flush=True)
