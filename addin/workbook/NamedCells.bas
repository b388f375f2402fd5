Attribute VB_Name = "NamedCells"
' Reads the workbook's named cells into a request.
Option Explicit
Option Private Module

Public Const PROTOCOL_STAMP As String = "columnlib 1"
Public Const BRIDGE_ERROR As Long = 5001

' Nothing when the name is missing or its cells were deleted.
Public Function AreaOf(ByVal key As String) As Object
    Dim found As Object, i As Long
    On Error GoTo missing
    Set found = ThisWorkbook.Names(key)
    ' A copied sheet gets names of its own, which Excel prefers to the workbook's.
    If InStr(found.Name, "!") > 0 Then
        Set found = Nothing
        For i = 1 To ThisWorkbook.Names.Count
            If ThisWorkbook.Names(i).Name = key Then Set found = ThisWorkbook.Names(i)
        Next i
    End If
    Set AreaOf = found.RefersToRange
    Exit Function
missing:
    Set AreaOf = Nothing
End Function

' The main sheet's results are out_<field>; another sheet's are out_<action>__<field>.
Public Function ResultPrefix(ByVal action As String) As String
    Dim stamp As Object
    Set stamp = AreaOf("columnlib_acao")
    ResultPrefix = "out_"
    If stamp Is Nothing Then Exit Function
    If CStr(stamp.Value) <> action Then ResultPrefix = "out_" & action & "__"
End Function

Private Function ResultNames(ByVal prefix As String) As Collection
    Dim found As New Collection, i As Long, key As String
    For i = 1 To ThisWorkbook.Names.Count
        key = ThisWorkbook.Names(i).Name
        If Left$(key, Len(prefix)) = prefix Then
            If InStr(Len(prefix) + 1, key, "__") = 0 Then found.Add key
        End If
    Next i
    Set ResultNames = found
End Function

' Clears the action's results, and adds every input and the size of every result to `request`.
' Formulas go too when the inputs may be rewritten.
Public Sub ClearAndDescribe(ByVal prefix As String, ByVal request As Collection, ByVal rewriting As Boolean)
    Dim i As Long, key As String, area As Object, entry As Variant, used As Long
    Dim results As Collection, boxes As New Collection, areas As New Collection, others As New Collection
    Set results = ResultNames(prefix)
    For i = 1 To ThisWorkbook.Names.Count
        key = ThisWorkbook.Names(i).Name
        If Left$(key, 3) = "in_" Then
            Set area = AreaOf(key)
            If area Is Nothing Then
                others.Add key
            Else
                areas.Add area
                boxes.Add BoxOf(Mid$(key, 4), area)
            End If
        ElseIf Left$(key, 10) = "columnlib_" Then
            others.Add key
        End If
    Next i
    DescribeResultsAlongside results, boxes, request
    DescribeCopies boxes, request
    ClearResults results, boxes, request
    For Each entry In others
        used = Described(CStr(entry), AreaOf(CStr(entry)), request)
    Next entry
    For i = 1 To boxes.Count
        entry = boxes(i)
        key = entry(0)
        Set area = areas(i)
        used = Described("in_" & key, area, request)
        Locate entry, request
        DescribeSurroundings entry, area, used, request
        DescribeFormats key, area, used, request
        If rewriting Then DescribeFormulas key, area.Resize(used, area.Columns.Count), request
    Next i
End Sub

' A result that shares its cells with an input is left alone, and Python is told.
Private Sub ClearResults(ByVal results As Collection, ByVal boxes As Collection, ByVal request As Collection)
    Dim entry As Variant, area As Object, down As Long, across As Long, field As String, told As Boolean
    For Each entry In results
        Set area = AreaOf(CStr(entry))
        If Not area Is Nothing Then
            down = area.Rows.Count
            across = area.Columns.Count
            field = InputUnder(area, down, across, boxes)
            If Len(field) = 0 Then
                ClearArea area
                request.Add "target " & Escaped(CStr(entry)) & " " & down & " " & across
            ElseIf Not told Then
                request.Add "value " & Escaped("columnlib_sob_" & field) & " s" & Escaped(CStr(entry))
                told = True
            End If
        End If
    Next entry
End Sub

Public Function UnitsAreSwitching() As Boolean
    On Error Resume Next
    UnitsAreSwitching = (CStr(AreaOf("columnlib_unidades_pedidas").Value) <> CStr(AreaOf("columnlib_unidades").Value))
End Function

Public Sub ClearArea(ByVal area As Object)
    RemoveFilters area.Worksheet
    ' Excel refuses ClearContents on one cell of a merged block.
    If area.Count = 1 Then
        area.MergeArea.ClearContents
    Else
        area.ClearContents
    End If
End Sub

' Where an input is, so that a message can name its cell, and how many rows it has.
Private Sub Locate(ByVal box As Variant, ByVal request As Collection)
    request.Add "value " & Escaped("columnlib_lugar_" & box(0)) & " s" & box(2) & "," & box(3)
    If box(4) > box(2) Then request.Add "value " & Escaped("columnlib_linhas_" & box(0)) & " n" & (box(4) - box(2) + 1)
End Sub

' A cell that holds 51 may read "51,0 tf". A table sends each column's format, or each cell's.
Private Sub DescribeFormats(ByVal field As String, ByVal area As Object, ByVal used As Long, ByVal request As Collection)
    Dim c As Long
    If area.Count = 1 Then
        DescribeColumnFormats "1_" & field, area, request
    ElseIf used > 1 Then
        If FormatOf(area.Cells(2, 1).Resize(used - 1, area.Columns.Count)) = "General" Then Exit Sub
        For c = 1 To area.Columns.Count
            DescribeColumnFormats c & "_" & field, area.Cells(2, c).Resize(used - 1, 1), request
        Next c
    End If
End Sub

Private Sub DescribeColumnFormats(ByVal place As String, ByVal body As Object, ByVal request As Collection)
    Dim r As Long, code As String, key As String
    code = FormatOf(body)
    If code = "General" Or code = "@" Then Exit Sub
    key = Escaped("columnlib_aspecto_" & place)
    If Len(code) > 0 Then
        request.Add "value " & key & " s" & Escaped(code)
        Exit Sub
    End If
    request.Add "block " & key & " " & body.Rows.Count & " 1"
    For r = 1 To body.Rows.Count
        request.Add "s" & Escaped(FormatOf(body.Cells(r, 1)))
    Next r
End Sub

Private Sub DescribeFormulas(ByVal field As String, ByVal area As Object, ByVal request As Collection)
    Dim state As Variant, tokens() As String, r As Long, c As Long, key As String
    state = area.HasFormula ' Null when only some cells have one
    If Not IsNull(state) Then
        If Not state Then Exit Sub
    End If
    key = Escaped("columnlib_formula_" & field)
    If area.Count = 1 Then
        request.Add "value " & key & " s" & Escaped(area.Formula)
        Exit Sub
    End If
    request.Add "block " & key & " " & area.Rows.Count & " " & area.Columns.Count
    ReDim tokens(0 To area.Columns.Count - 1)
    For r = 1 To area.Rows.Count
        For c = 1 To area.Columns.Count
            tokens(c - 1) = "e"
            If area.Cells(r, c).HasFormula Then tokens(c - 1) = "s" & Escaped(area.Cells(r, c).Formula)
        Next c
        request.Add Join(tokens, " ")
    Next r
End Sub

Private Function HasMergedCells(ByVal area As Object) As Boolean
    Dim state As Variant
    state = area.MergeCells ' Null when only some of them are
    HasMergedCells = True
    If Not IsNull(state) Then HasMergedCells = state
End Function

' Gives the rows that it sent; none if the name's cells were deleted.
Private Function Described(ByVal key As String, ByVal area As Object, ByVal request As Collection) As Long
    Dim contents As Variant, tokens() As String
    Dim used As Long, across As Long, r As Long, c As Long, anyMerged As Boolean, corner As Object
    If area Is Nothing Then
        request.Add "value " & Escaped(key) & " x#REF!"
    ElseIf area.Count = 1 Then
        request.Add "value " & Escaped(key) & " " & TokenOf(area.Value, area, 1, 1)
        used = 1
    Else
        across = area.Columns.Count
        used = UsedRows(area)
        If used < area.Rows.Count Then used = used + 1 ' the blank row shows that the table has room
        contents = area.Resize(used, across).Value
        request.Add "block " & Escaped(key) & " " & used & " " & across
        ReDim tokens(0 To across - 1)
        anyMerged = HasMergedCells(area.Resize(used, across))
        For r = 1 To used
            For c = 1 To across
                If anyMerged Then ' a merged value counts in every cell that it covers
                    Set corner = area.Cells(r, c).MergeArea.Cells(1, 1)
                    tokens(c - 1) = TokenOf(corner.Value, corner, 1, 1)
                Else
                    tokens(c - 1) = TokenOf(contents(r, c), area, r, c)
                End If
            Next c
            request.Add Join(tokens, " ")
        Next r
    End If
    Described = used
End Function

' The last row that holds anything, found by bisection.
Private Function UsedRows(ByVal area As Object) As Long
    Dim low As Long, high As Long, middle As Long, tail As Object
    low = 1
    high = area.Rows.Count
    middle = 2 ' many tables hold only their header, and then one count is enough
    Do While low < high
        Set tail = area.Cells(middle, 1).Resize(high - middle + 1, area.Columns.Count)
        If Application.WorksheetFunction.CountA(tail) > 0 Then low = middle Else high = middle - 1
        middle = (low + high + 1) \ 2
    Loop
    UsedRows = low
End Function

' False when the words could not be written.
Public Function Say(ByVal key As String, ByVal words As String) As Boolean
    Dim area As Object
    On Error GoTo unwritable
    Set area = AreaOf(key)
    If Len(words) = 0 Then
        ClearArea area
    Else
        area.Value = "'" & words
    End If
    Say = True
unwritable:
End Function

' Whatever went wrong, no result stays on the sheet.
Public Sub ShowFailure(ByVal prefix As String, ByVal reason As String)
    Dim entry As Variant
    On Error Resume Next
    For Each entry In ResultNames(prefix)
        ClearArea AreaOf(CStr(entry))
    Next entry
    Say prefix & "situacao", "erro"
    Say prefix & "veredito", "NÃO CALCULADO"
    Say prefix & "parecer", reason
    If Not Say(prefix & "mensagens", reason) Then MsgBox reason, vbExclamation, "columnlib"
End Sub
