Option Explicit
Option Private Module

' The bridge between a worksheet function's wrapper and Python.

Public FcLinkFault As String
Public FcRetryAfter As Date
Private FcTooEarly As Boolean

' Value2 keeps currency's digits and turns dates into serial numbers.
Public Function FcValue(argument)
    If IsObject(argument) Then
        FcValue = argument.Value2
        If IsEmpty(argument.Cells(1, 1).Value2) Then
            If argument.Cells(1, 1).HasFormula Then FcTooEarly = True
        End If
    Else
        FcValue = argument
    End If
End Function

' No workbook is passed to xlwings: it would look in it for Python code to run.
Public Function FcCall(functionName As String, arguments)
    Dim answer, r As Long, c As Long
    ' Excel may call before an argument is calculated, and then calls again.
    If FcTooEarly Then
        FcTooEarly = False
        FcCall = CVErr(2042)
        Exit Function
    End If
    FcCall = CVErr(2015)
    If Now < FcRetryAfter Then Exit Function
    On Error GoTo failed
    answer = XLPy.CallUDF("xlfchart.udfs", functionName, arguments)
    If Not IsArray(answer) Then
        answer = FcErrorOr(answer)
    ElseIf FcHasRows(answer) Then
        For r = LBound(answer, 1) To UBound(answer, 1)
            For c = LBound(answer, 2) To UBound(answer, 2)
                answer(r, c) = FcErrorOr(answer(r, c))
            Next c
        Next r
    Else
        For c = LBound(answer) To UBound(answer)
            answer(c) = FcErrorOr(answer(c))
        Next c
    End If
    FcCall = answer
    Exit Function
failed:
    FcLinkFault = Err.Description
    ' 1000 is xlwings failing to start Python, which can take a minute: not for every cell in turn.
    If Err.Number = 1000 Then FcRetryAfter = DateAdd("s", 30, Now)
End Function

Private Function FcErrorOr(item)
    FcErrorOr = item
    If VarType(item) = vbString Then
        If item = "#VALUE!" Then FcErrorOr = CVErr(2015)
        If item = "#NUM!" Then FcErrorOr = CVErr(2036)
        If item = "#N/A" Then FcErrorOr = CVErr(2042)
    End If
End Function

Private Function FcHasRows(items) As Boolean
    On Error Resume Next
    FcHasRows = UBound(items, 2) >= LBound(items, 2)
End Function
