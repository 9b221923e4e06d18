"""The Python that Excel starts: xlwings' COM server, with our functions already loaded."""

import sys

from stirfut_xl.registry.xlwings_binding import MODULE


def serve(class_id: str) -> None:
    # Loaded before Excel can connect, so that a broken install ends this process and the DLL reports it at once.
    from xlwings import com_server, udfs

    # With no workbook given, xlwings does not search the caller's sheets for code to run.
    udfs.get_udf_module(MODULE, None)
    com_server.serve(class_id)


if __name__ == "__main__":
    serve(sys.argv[1])
