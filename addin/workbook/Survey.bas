Attribute VB_Name = "Survey"
' What stands around each input, by which Python tells whether it is still the cell that the user
' sees. Must agree with columnlib/excel/survey/sight.py.
Option Explicit
Option Private Module

Private Const ROWS_ABOVE As Long = 6
Private Const COLUMNS_BEYOND As Long = 30
Private Const MARK_CELLS As String = "A1:C60"

' A copied sheet keeps its button and its hidden mark, but the names still point at the original.
Public Function OnCopiedSheet(ByVal action As String, ByVal prefix As String) As Boolean
    Dim home As Object
    On Error GoTo unknown
    Set home = AreaOf(prefix & "situacao")
    If ShownSheetName() <> home.Worksheet.Name Then OnCopiedSheet = ShownSheetHolds(MARK_CELLS, "columnlib " & action)
unknown:
End Function

' An input's field, sheet, top, left, bottom and right.
Public Function BoxOf(ByVal field As String, ByVal area As Object) As Variant
    Dim upper As Long, first As Long
    upper = area.Row
    first = area.Column
    If area.Count = 1 Then
        BoxOf = Array(field, area.Worksheet.Name, upper, first, upper, first)
    Else
        BoxOf = Array(field, area.Worksheet.Name, upper, first, upper + area.Rows.Count - 1, first + area.Columns.Count - 1)
    End If
End Function

' The field of an input that was moved onto a result of this size, or that the result was moved onto.
Public Function InputUnder(ByVal area As Object, ByVal down As Long, ByVal across As Long, ByVal boxes As Collection) As String
    Dim upper As Long, lower As Long, first As Long, home As String, box As Variant
    upper = area.Row
    lower = upper + down - 1
    first = area.Column
    For Each box In boxes
        If box(4) >= upper Then
            If box(2) <= lower And box(5) >= first And box(3) < first + across Then
                If Len(home) = 0 Then home = area.Worksheet.Name
                If box(1) = home Then InputUnder = box(0)
            End If
        End If
    Next box
End Function

' `used` counts the rows of a table that the request holds.
Public Sub DescribeSurroundings(ByVal box As Variant, ByVal area As Object, ByVal used As Long, ByVal request As Collection)
    Dim key As String, page As Object, numbers As String
    key = Escaped(box(0))
    request.Add "value columnlib_aba_" & key & " s" & Escaped(box(1))
    If box(2) = box(4) And box(3) = box(5) Then
        request.Add "value columnlib_rotulo_" & key & " " & FirstAbove(area, box(2))
    ElseIf box(2) > 1 Then
        ' An empty table out of sight, as the Lista usually is, is not worth its slow captions.
        If used <= 2 And box(1) <> ShownSheetName() Then Exit Sub
        Set page = area.Worksheet
        DescribeBand key, page, box(2), box(5) + COLUMNS_BEYOND, request
        If box(3) > 2 Then numbers = FirstNumber(page, box(2), box(3) - 1, used, 1)
        numbers = numbers & FirstNumber(page, box(2), box(5) + 1, used, 1)
        numbers = numbers & FirstNumber(page, box(4) + 1, box(3), 1, box(5) - box(3) + 1)
        request.Add "value columnlib_ao_lado_" & key & " s" & Escaped(Trim$(numbers))
    End If
End Sub

Private Function FirstAbove(ByVal area As Object, ByVal upper As Long) As String
    Dim up As Long, above As Object, token As String
    FirstAbove = "e"
    For up = 1 To upper - 1
        Set above = area.Offset(-up, 0)
        token = TokenOf(above.Value, above, 1, 1)
        If token <> "e" And Replace(token, "\0020", "") <> "s" Then
            FirstAbove = token
            Exit Function
        End If
    Next up
End Function

' A table's header and the rows above it, from column A.
Private Sub DescribeBand(ByVal key As String, ByVal page As Object, ByVal header As Long, ByVal across As Long, ByVal request As Collection)
    Dim down As Long, band As Object, contents As Variant, tokens() As String, r As Long, c As Long
    down = ROWS_ABOVE + 1
    If down > header Then down = header
    Set band = page.Cells(header - down + 1, 1).Resize(down, across)
    contents = band.Value
    across = UBound(contents, 2)
    request.Add "block columnlib_rotulo_" & key & " " & down & " " & across
    ReDim tokens(0 To across - 1)
    For r = 1 To down
        For c = 1 To across
            If IsEmpty(contents(r, c)) Then tokens(c - 1) = "e" Else tokens(c - 1) = TokenOf(contents(r, c), band, r, c)
        Next c
        request.Add Join(tokens, " ")
    Next r
End Sub

' "row,column " of the first number in these cells; blank if there is none.
Private Function FirstNumber(ByVal page As Object, ByVal upper As Long, ByVal first As Long, ByVal down As Long, ByVal across As Long) As String
    Dim strip As Object, r As Long, c As Long
    Set strip = page.Cells(upper, first).Resize(down, across)
    If Application.WorksheetFunction.Count(strip) = 0 Then Exit Function
    For r = 1 To down
        For c = 1 To across
            If VarType(strip.Cells(r, c).Value) = vbDouble Then
                FirstNumber = (upper + r - 1) & "," & (first + c - 1) & " "
                Exit Function
            End If
        Next c
    Next r
End Function
