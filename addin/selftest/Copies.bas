Attribute VB_Name = "Copies"
' The one temporary copy that the self-test has open, in Excel or in LibreOffice, and the add-in.
' No Option Explicit, for the reason given in Host.
Option Private Module

Private Const MACRO_WORKBOOK As Long = 52
Private Const NOT_INSTALLED As Long = 429

Private openBook As Object

Public Sub OpenCopy(ByVal filePath As String)
    CloseCopy
    If InLibreOffice() Then
        Set openBook = StarDesktop.loadComponentFromURL(UrlOf(filePath), "_blank", 0, Array(Setting("MacroExecutionMode", 4)))
    Else
        Set openBook = Workbooks.Open(filePath)
    End If
End Sub

Public Sub CloseCopy()
    On Error Resume Next
    If Not openBook Is Nothing Then openBook.Close InLibreOffice() ' Excel is told not to save
    Set openBook = Nothing
    ' LibreOffice's Application would still point at the closed document, and crash.
    If InLibreOffice() Then ThisComponent.CurrentController.Frame.activate
    ThisWorkbook.Activate
End Sub

Public Sub SaveCopy(ByVal filePath As String)
    If InLibreOffice() Then
        openBook.storeToURL UrlOf(filePath), Array(Setting("FilterName", "calc8"))
    Else
        openBook.SaveAs filePath, MACRO_WORKBOOK
    End If
End Sub

Public Sub RunInCopy(ByVal macro As String, ByVal given As Variant)
    If InLibreOffice() Then
        openBook.getScriptProvider().getScript("vnd.sun.star.script:VBAProject." & macro & "?language=Basic&location=document").invoke given, Array(), Array()
        Exit Sub
    End If
    openBook.Activate
    If UBound(given) < 0 Then
        Application.Run "'" & openBook.Name & "'!" & macro
    Else
        Application.Run "'" & openBook.Name & "'!" & macro, given(0), given(1), given(2), given(3)
    End If
End Sub

' What the ribbon would complain of. Bars part the words.
Public Function RibbonAnswer(ByVal words As String) As String
    If Not openBook Is Nothing Then openBook.Activate
    RibbonAnswer = Application.Run("columnlib.xlam!ColumnlibAnswer", Split(words, "|"))
End Function

' A place is a name, or a name, a row and a column, parted by spaces.
Private Function CellOfCopy(ByVal place As String) As Object
    Dim words As Variant
    words = Split(place & " 1 1", " ")
    If InLibreOffice() Then
        Set CellOfCopy = openBook.NamedRanges.getByName(words(0)).ReferredCells.getCellByPosition(CLng(words(2)) - 1, CLng(words(1)) - 1)
    Else
        Set CellOfCopy = openBook.Names(words(0)).RefersToRange.Cells(CLng(words(1)), CLng(words(2)))
    End If
End Function

Public Sub PutInCopy(ByVal place As String, ByVal token As String)
    Dim target As Object
    Set target = CellOfCopy(place)
    If Not InLibreOffice() Then
        target.Formula = ContentOf(token)
    ElseIf Left$(token, 1) = "s" Then
        target.setString Unescaped(Mid$(token, 2))
    Else
        target.setFormula Unescaped(Mid$(token, 2))
    End If
End Sub

' Gives a cell a number format, in English.
Public Sub DressInCopy(ByVal place As String, ByVal code As String)
    Dim target As Object, own As Object
    Set target = CellOfCopy(place)
    If InLibreOffice() Then
        Set own = openBook.NumberFormats.getByKey(0)
        target.NumberFormat = openBook.NumberFormats.addNewConverted(code, English(own), own.Locale)
    Else
        target.NumberFormat = code
    End If
End Sub

' What the cell shows.
Public Function LookInCopy(ByVal place As String) As String
    If InLibreOffice() Then
        LookInCopy = CellOfCopy(place).getString()
    Else
        LookInCopy = CellOfCopy(place).Text
    End If
End Function

' A place or, in Excel, a sheet and a range, as Pilar!A1:H30.
Public Function ReadInCopy(ByVal place As String) As String
    Dim area As Object, contents As Variant, tokens() As String, r As Long, c As Long
    If InStr(place, "!") = 0 Then
        Set area = CellOfCopy(place)
        If Not InLibreOffice() Then
            ReadInCopy = TokenOf(area.Value, area, 1, 1)
        Else
            contents = area.getDataArray()
            contents = contents(0)
            ReadInCopy = "s" & Escaped(area.getString())
            If VarType(contents(0)) = vbDouble Then ReadInCopy = "n" & Trim$(Str$(contents(0)))
        End If
        Exit Function
    End If
    Set area = openBook.Worksheets(Split(place, "!")(0)).Range(Split(place, "!")(1))
    contents = area.Value
    ReDim tokens(0 To area.Count - 1)
    For r = 1 To UBound(contents, 1)
        For c = 1 To UBound(contents, 2)
            tokens((r - 1) * UBound(contents, 2) + c - 1) = TokenOf(contents(r, c), area, r, c)
        Next c
    Next r
    ReadInCopy = Join(tokens, " ")
End Function

' This workbook alone: the user's own may be open too.
Public Sub RecalculateCopy()
    Dim page As Object
    For Each page In openBook.Worksheets
        page.EnableCalculation = False
        page.EnableCalculation = True
        page.Calculate
    Next page
End Sub

' How many words a Word of our own finds in the document; a blank where there is no Word.
Public Function WordsInWord(ByVal filePath As String) As String
    Dim program As Object, reason As String
    WordsInWord = "e"
    On Error Resume Next
    Set program = CreateObject("Word.Application")
    If Err.Number = NOT_INSTALLED Then Exit Function
    reason = Err.Description
    If Not program Is Nothing Then
        program.DisplayAlerts = 0 ' a question from a hidden Word would wait for ever
        Err.Clear
        WordsInWord = "n" & program.Documents.Open(filePath, False, True, False).ComputeStatistics(0)
        reason = Err.Description
        program.Quit False
    End If
    On Error GoTo 0
    If Len(reason) > 0 Then Err.Raise BRIDGE_ERROR, , reason
End Function

Private Function Setting(ByVal key As String, ByVal content As Variant) As Variant
    Dim manager As Object, made As Variant
    Set manager = GetProcessServiceManager
    manager.createInstance("com.sun.star.reflection.CoreReflection").forName("com.sun.star.beans.PropertyValue").createObject made
    made.Name = key
    made.Value = content
    Setting = made
End Function

Private Function UrlOf(ByVal filePath As String) As String
    Dim manager As Object
    Set manager = GetProcessServiceManager
    UrlOf = manager.createInstance("com.sun.star.ucb.FileContentProvider").getFileURLFromSystemPath("", filePath)
End Function
