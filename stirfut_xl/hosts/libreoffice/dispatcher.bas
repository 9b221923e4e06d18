' Written by "stirfut install libreoffice", which replaces this module each time it runs.
Option Explicit

' Global, because Calc clears Static variables between cells.
Global stirfutBridge As Object
Global stirfutBridgeTried As Boolean
Global stirfutPipe As Object

Function StirfutCall(functionName, arguments)
    ' Without On Error a headless run waits for ever on a dialog.
    On Error GoTo failed
    If Not stirfutBridgeTried Then stirfutBridge = StirfutScript()
    stirfutBridgeTried = True
    If IsNull(stirfutBridge) Then
        StirfutCall = StirfutGrid(StirfutRelay(functionName, arguments))
    Else
        StirfutCall = StirfutGrid(stirfutBridge.invoke(Array(functionName, arguments), Array(), Array()))
    End If
    Exit Function
failed:
    StirfutCall = "#STIR! " & functionName & ": LibreOffice cannot reach Python. Run stirfut doctor."
End Function

Function StirfutValue(Optional value)
    If IsMissing(value) Then StirfutValue = Chr(1) Else StirfutValue = value
End Function

' The bridge, or nothing where LibreOffice's own Python is missing or will not start.
Function StirfutScript() As Object
    On Error GoTo failed
    StirfutScript = GetDefaultContext().getValueByName( _
        "/singletons/com.sun.star.script.provider.theMasterScriptProviderFactory" _
    ).createScriptProvider("").getScript("vnd.sun.star.script:@BRIDGE_FILE@$call?language=Python&location=user")
failed:
End Function

' Calc shows only a true 2-D array.
Function StirfutGrid(result)
    Dim cells, row As Long, column As Long
    If Not IsArray(result) Then
        StirfutGrid = result
        Exit Function
    End If
    Dim grid(UBound(result), UBound(result(0)))
    For row = 0 To UBound(result)
        cells = result(row)
        For column = 0 To UBound(cells)
            grid(row, column) = cells(column)
        Next column
    Next row
    StirfutGrid = grid
End Function

' The slower route, which needs no Python inside LibreOffice. relay.py describes the text.
Function StirfutRelay(functionName, arguments)
    Dim inUse As Object, bytes() As Byte, text As String, index As Long
    If IsNull(stirfutPipe) Then inUse = StirfutStartRelay() Else inUse = stirfutPipe
    stirfutPipe = Nothing ' an error below leaves it so, and the next call starts afresh
    text = functionName
    For index = 0 To UBound(arguments)
        text = text & Chr(29) & StirfutPack(arguments(index))
    Next index
    bytes = Format(Len(text), "0000000000") & text
    inUse.write(bytes)
    text = StirfutRead(inUse, CLng(StirfutRead(inUse, 10)))
    stirfutPipe = inUse
    StirfutRelay = StirfutUnpack(text)
End Function

Function StirfutRead(connection, byteCount As Long) As String
    Dim received, reader As Object
    received = Array()
    connection.read(received, byteCount)
    reader = CreateUnoService("com.sun.star.io.TextInputStream")
    reader.setInputStream(com.sun.star.io.SequenceInputStream.createStreamFromSequence(received))
    StirfutRead = reader.readString(Array(), False)
End Function

Function StirfutStartRelay() As Object
    Dim pipeName As String, attempt As Long
    Randomize
    pipeName = "stirfut" & GetSystemTicks() & "x" & CLng(Rnd() * 1E9)
    Shell("@INTERPRETER_URL@", 0, "-E -P -m stirfut_xl.hosts.libreoffice.relay " & pipeName)
    On Error Resume Next
    For attempt = 1 To 200
        StirfutStartRelay = CreateUnoService("com.sun.star.connection.Connector").connect("pipe,name=" & pipeName)
        If Not IsNull(StirfutStartRelay) Then Exit Function
        Shell("/bin/sleep", 0, "0.05", True) ' Wait would let Calc start another calculation inside this one
    Next attempt
End Function

Function StirfutPack(value) As String
    Dim row As Long, column As Long, cell
    If Not IsArray(value) Then
        If VarType(value) = 8 Then
            StirfutPack = "t" & Replace(Replace(Replace(value, Chr(29), " "), Chr(30), " "), Chr(31), " ")
        ElseIf Not IsEmpty(value) Then
            StirfutPack = Str(value)
        End If
        Exit Function
    End If
    Dim rows(1 To UBound(value, 1)) As String, cells(1 To UBound(value, 2)) As String
    For row = 1 To UBound(rows)
        For column = 1 To UBound(cells)
            cell = value(row, column)
            If IsEmpty(cell) Then cells(column) = "" Else cells(column) = StirfutPack(cell)
        Next column
        rows(row) = Join(cells, Chr(31))
    Next row
    StirfutPack = Chr(30) & Join(rows, Chr(30))
End Function

Function StirfutUnpack(text As String)
    Dim lines, cells, values(), row As Long, column As Long
    If Left(text, 1) <> Chr(30) Then
        If Left(text, 1) = "t" Then
            StirfutUnpack = Mid(text, 2)
        ElseIf Left(text, 1) = "e" Then
            StirfutUnpack = StirfutError(CLng(Mid(text, 2)))
        Else
            StirfutUnpack = Val(text)
        End If
        Exit Function
    End If
    lines = Split(Mid(text, 2), Chr(30))
    Dim rows(UBound(lines))
    For row = 0 To UBound(lines)
        cells = Split(lines(row), Chr(31))
        ReDim values(UBound(cells))
        For column = 0 To UBound(cells)
            values(column) = StirfutUnpack(cells(column))
        Next column
        rows(row) = values
    Next row
    StirfutUnpack = rows
End Function

' Calc's error values are NaNs that carry the error's code. Basic can get one only by reading its bytes.
Function StirfutError(code As Long)
    Dim reader As Object, bytes, low As Integer
    low = code Mod 256
    If low > 127 Then low = low - 256 ' UNO's bytes are signed
    bytes = Array(127, -8, 0, 0, 0, 0, code \ 256, low)
    reader = CreateUnoService("com.sun.star.io.DataInputStream")
    reader.setInputStream(com.sun.star.io.SequenceInputStream.createStreamFromSequence(bytes))
    StirfutError = reader.readDouble()
End Function
