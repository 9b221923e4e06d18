' Reaches Python through xlwings' DLL. xlwings' own VBA is left out: it takes the interpreter from the active
' workbook's sheet or folder, starts one Python for each workbook, and waits two minutes for one that has died.
Option Explicit
Option Private Module

#If Win64 Then
    Private Const DLL_NAME As String = "xlwings64-@XLWINGS_VERSION@.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-@XLWINGS_VERSION@.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#Else
    Private Const DLL_NAME As String = "xlwings32-@XLWINGS_VERSION@.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-@XLWINGS_VERSION@.dll" (ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibrary Lib "kernel32" Alias "LoadLibraryA" (ByVal fileName As String) As LongPtr

' Both last until Excel closes, so the configuration is read once and a failure is waited for once.
Private serverCommand As String
Private startFailure As String

Public Function StirfutCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim server As Variant
    If startFailure = "" Then Connect server
    If startFailure <> "" Then
        StirfutCall = "#STIR! Python: " & startFailure & " Run stirfut doctor, then restart Excel."
        Exit Function
    End If
    On Error GoTo failed
    StirfutCall = server.CallUDF("@MODULE@", functionName, arguments, CallingBook())
    Exit Function
failed:
    StirfutCall = "#STIR! " & functionName & ": Python gave no answer (" & Left$(Replace(Replace(Err.Description, vbCr, ""), vbLf, " "), 120) & "). Run stirfut doctor."
End Function

' The DLL keeps one Python for each command, and ours is the same for every workbook.
Private Sub Connect(ByRef server As Variant)
    On Error GoTo failed
    If serverCommand = "" Then Prepare
    If startFailure <> "" Then Exit Sub
    If XLPyDLLActivateAuto(server, serverCommand, 1) = 0 Then Exit Sub
    If InStr(CStr(server), "Could not create Python process") > 0 Then
        startFailure = "did not start. It is missing, or Windows does not let Excel start it."
    Else
        startFailure = "did not start."
    End If
    Exit Sub
failed:
    startFailure = "did not start (" & Left$(Err.Description, 120) & ")."
End Sub

Private Sub Prepare()
    Dim interpreter As String, consoleSwitch As String, folder As String
    ReadConfiguration interpreter, consoleSwitch
    If InStr(interpreter, "\") = 0 Then
        startFailure = "is not set up for Excel on this computer."
        Exit Sub
    End If
    ' The DLL lies beside Python, or in a virtual environment one folder up.
    folder = ParentFolder(interpreter)
    If LoadLibrary(folder & "\" & DLL_NAME) = 0 Then
        If LoadLibrary(ParentFolder(folder) & "\" & DLL_NAME) = 0 Then
            startFailure = "has moved, or " & DLL_NAME & " is not beside it."
            Exit Sub
        End If
    End If
    serverCommand = Chr$(34) & interpreter & Chr$(34) & " @SERVER_ARGUMENTS@" & consoleSwitch
End Sub

' From the user's profile alone. As in xlwings, the first line with a key wins.
Private Sub ReadConfiguration(ByRef interpreter As String, ByRef consoleSwitch As String)
    Dim filePath As String, fileNumber As Integer, textLine As String, parts As Variant
    filePath = Environ$("USERPROFILE") & "\.@PROJECT_NAME@\@PROJECT_NAME@.conf"
    If Not FileIsThere(filePath) Then Exit Sub
    fileNumber = FreeFile
    Open filePath For Input As #fileNumber
    Do While Not EOF(fileNumber)
        Line Input #fileNumber, textLine
        parts = Split(textLine, ",", 2)
        If UBound(parts) = 1 Then
            Select Case UCase$(Unquoted(parts(0)))
                Case "INTERPRETER_WIN"
                    If interpreter = "" Then interpreter = Unquoted(parts(1))
                Case "SHOW CONSOLE"
                    If UCase$(Unquoted(parts(1))) = "TRUE" Then consoleSwitch = " /showconsole"
            End Select
        End If
    Loop
    Close #fileNumber
    If InStr(interpreter, "%") > 0 Then interpreter = CreateObject("WScript.Shell").ExpandEnvironmentStrings(interpreter)
End Sub

Private Function FileIsThere(ByVal filePath As String) As Boolean
    On Error Resume Next
    FileIsThere = FileLen(filePath) > 0
End Function

Private Function Unquoted(ByVal field As String) As String
    Unquoted = Trim$(Replace(field, Chr$(34), ""))
End Function

Private Function ParentFolder(ByVal filePath As String) As String
    If InStr(filePath, "\") > 0 Then ParentFolder = Left$(filePath, InStrRev(filePath, "\") - 1)
End Function

' Python asks it whether dates count from 1904. It need not be the active workbook.
Private Function CallingBook() As Object
    On Error Resume Next
    Set CallingBook = ActiveWorkbook
    Set CallingBook = Application.Caller.Worksheet.Parent
End Function

' Python cannot return an error value, so it returns the error's name. The result is one value, a row or a table.
Public Function StirfutErrors(ByVal result As Variant) As Variant
    Dim rowIndex As Long, columnIndex As Long
    If Not IsArray(result) Then
        result = AsError(result)
    ElseIf IsTable(result) Then
        For rowIndex = LBound(result, 1) To UBound(result, 1)
            For columnIndex = LBound(result, 2) To UBound(result, 2)
                result(rowIndex, columnIndex) = AsError(result(rowIndex, columnIndex))
            Next columnIndex
        Next rowIndex
    Else
        For columnIndex = LBound(result) To UBound(result)
            result(columnIndex) = AsError(result(columnIndex))
        Next columnIndex
    End If
    StirfutErrors = result
End Function

Private Function IsTable(ByRef result As Variant) As Boolean
    On Error Resume Next
    IsTable = UBound(result, 2) >= LBound(result, 2)
End Function

Private Function AsError(ByVal cell As Variant) As Variant
    AsError = cell
    If VarType(cell) <> vbString Then Exit Function
    If Left$(cell, 1) <> "#" Then Exit Function
    Select Case cell
        Case "#NULL!": AsError = CVErr(2000)
        Case "#DIV/0!": AsError = CVErr(2007)
        Case "#REF!": AsError = CVErr(2023)
        Case "#NAME?": AsError = CVErr(2029)
        Case "#NUM!": AsError = CVErr(2036)
        Case "#N/A": AsError = CVErr(2042)
        Case Else
            If Left$(cell, 6) = "#STIR!" Or Right$(cell, 1) = "!" Or cell = "#GETTING_DATA" Then AsError = CVErr(2015)
    End Select
End Function
