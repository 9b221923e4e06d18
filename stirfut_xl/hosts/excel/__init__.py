"""Excel for Windows: a VBA wrapper for each function, which reaches Python through xlwings' DLL and COM server."""
