Option Explicit
Option Private Module

' Runs the Python macros, shows their dialogs, and explains errors.

Public Sub FcPress(buttonName As String)
    If buttonName = "explain" Then
        FcExplain
    ElseIf buttonName = "repair" Then
        FcRepair
    Else
        If ActiveWorkbook Is Nothing Then Workbooks.Add
        If FcPlainName(ActiveWorkbook.Name) Then
            RunPython "from xlfchart.addins.excel.host import run; run('" & buttonName & "', " & IIf(LCase$(ThisWorkbook.Name) = "xlfchart.xlam", "1", "0") & ")"
        Else
            FcTell "Save the workbook under a name without any of these: = $ ` % | \ ^ and quotation marks."
        End If
    End If
End Sub

' xlwings puts the workbook's name on a command line.
Public Function FcPlainName(fileName As String) As Boolean
    Dim risky As String, i As Long
    risky = "=$`%|\^" & Chr(34) & vbCr & vbLf
    FcPlainName = True
    For i = 1 To Len(risky)
        If InStr(fileName, Mid$(risky, i, 1)) > 0 Then FcPlainName = False
    Next i
End Function

Public Sub FcExplain()
    Dim reasons As String
    On Error GoTo failed
    FcLinkFault = ""
    FcRetryAfter = 0
    reasons = FcReasons()
    If ActiveCell.HasArray Then
        ActiveCell.CurrentArray.Calculate
    Else
        ActiveCell.Calculate
    End If
    reasons = FcReasons()
    ' The cell may only be passing on another cell's error.
    If reasons = "" Or InStr(reasons, " is the error ") > 0 Then
        Application.CalculateFull
        reasons = FcReasons()
    End If
    If reasons = "" Then reasons = "No f-Chart function has an error or a warning. For #NAME?, press Repair formulas. For #N/A in a sizing workbook, see its Checks sheet."
    FcTell reasons
    Exit Sub
failed:
    FcTell "Select a cell, in Excel for Windows. If you did, Python is not answering: run xlfchart doctor." & vbLf & vbLf & Err.Description & vbLf & FcLinkFault
End Sub

' The messages since the last time of asking.
Private Function FcReasons() As String
    Dim answer, item
    answer = XLPy.CallUDF("xlfchart.addins.excel.explaining", "take_messages", Array(4))
    For Each item In answer
        If item <> "" Then FcReasons = FcReasons & item & vbLf & vbLf
    Next item
End Function

Public Function FcTell(message)
    MsgBox message, vbInformation, "f-Chart"
End Function

Public Function FcConfirm(question) As Boolean
    FcConfirm = (MsgBox(question, vbQuestion + vbYesNo + vbDefaultButton2, "f-Chart") = vbYes)
End Function

Public Function FcAsk(question, suggestion) As String
    FcAsk = InputBox(question, "f-Chart", suggestion)
End Function

Public Function FcChooseFile(caption) As String
    Dim chosen
    chosen = Application.GetOpenFilename(Title:=caption)
    If VarType(chosen) = vbString Then FcChooseFile = chosen
End Function
