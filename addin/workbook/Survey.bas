Attribute VB_Name = "Survey"
' What stands around each input, by which Python tells whether it is still the cell that the user
' sees. Must agree with columnlib/excel/survey/sight.py.
Option Explicit
Option Private Module

Private Const ROWS_ABOVE As Long = 6
Private Const ROWS_UNDER As Long = 3
Private Const ROWS_AROUND As Long = 4
Private Const CAPTION_ROWS As Long = 3
Private Const MARK_ROWS As Long = 60
Private Const MARK As String = "columnlib "
Private Const COLUMNS_BEYOND As Long = 30
Private Const MARK_CELLS As String = "A1:C60"

' A copied sheet keeps its button and its hidden mark, but the names still point at the original.
Public Function OnCopiedSheet(ByVal action As String, ByVal prefix As String) As Boolean
    Dim home As Object
    On Error GoTo unknown
    Set home = AreaOf(prefix & "situacao")
    If ShownSheetName() <> home.Worksheet.Name Then OnCopiedSheet = ShownSheetHolds(MARK_CELLS, MARK & action)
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
    Dim key As String, page As Object, merged As Object, numbers As String, notes As String, depth As Long
    key = Escaped(box(0))
    request.Add "value columnlib_aba_" & key & " s" & Escaped(box(1))
    If box(2) = box(4) And box(3) = box(5) Then
        request.Add "value columnlib_rotulo_" & key & " " & FirstAbove(area, box(2))
        If VarType(area.Value) = vbDouble Then numbers = Rivals(area, box(2), box(3))
        If Len(numbers) > 0 Then request.Add "value columnlib_ao_lado_" & key & " s" & Escaped(Trim$(numbers))
        Set merged = area.MergeArea
        If merged.Row <> box(2) Or merged.Column <> box(3) Then request.Add "value columnlib_mesclada_" & key & " s" & merged.Row & "," & merged.Column
    ElseIf box(2) > 1 Then
        ' An empty table out of sight, as the Lista usually is, is not worth its slow captions.
        If used <= 2 And box(1) <> ShownSheetName() Then Exit Sub
        Set page = area.Worksheet
        DescribeBand key, page, box(2), box(5) + COLUMNS_BEYOND, request
        If box(3) > 2 Then numbers = FirstNumber(page, box(2), box(3) - 1, used, 1, False)
        numbers = numbers & FirstNumber(page, box(2), box(5) + 1, used, 1, False)
        If box(3) > 2 Then notes = NotesIn(page, box(2), box(3) - 1, used)
        notes = notes & NotesIn(page, box(2), PastResults(page, box(2), box(5) + 1), used)
        If Len(notes) > 0 Then request.Add "value columnlib_notas_" & key & " s" & Escaped(notes)
        depth = 1
        If box(2) + used > box(4) Then depth = ROWS_UNDER
        numbers = numbers & FirstNumber(page, box(4) + 1, box(3), depth, box(5) - box(3) + 1, True)
        request.Add "value columnlib_ao_lado_" & key & " s" & Escaped(Trim$(numbers))
    End If
End Sub

' "row,column " of each number that stands as if it were the input: right under it, or under its label again.
Private Function Rivals(ByVal area As Object, ByVal upper As Long, ByVal first As Long) As String
    Dim own As Long, contents As Variant, r As Long, found As String
    own = ROWS_AROUND + 2
    If own > upper Then own = upper
    If own < 2 Then Exit Function
    contents = area.Offset(1 - own, 0).Resize(own + ROWS_AROUND, 1).Value
    For r = 2 To own + ROWS_AROUND
        If r <> own And VarType(contents(r, 1)) = vbDouble Then
            If r = own + 1 Or SameText(contents(r - 1, 1), contents(own - 1, 1)) Then found = found & (upper + r - own) & "," & first & " "
        End If
    Next r
    Rivals = found
End Function

Private Function SameText(ByVal one As Variant, ByVal other As Variant) As Boolean
    If VarType(one) = vbString And VarType(other) = vbString Then SameText = (one = other And Len(one) > 0)
End Function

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
Private Function FirstNumber(ByVal page As Object, ByVal upper As Long, ByVal first As Long, ByVal down As Long, ByVal across As Long, ByVal evenAsText As Boolean) As String
    Dim strip As Object, r As Long, c As Long, content As Variant, found As Boolean
    Set strip = page.Cells(upper, first).Resize(down, across)
    If evenAsText Then
        If Application.WorksheetFunction.CountA(strip) = 0 Then Exit Function
    ElseIf Application.WorksheetFunction.Count(strip) = 0 Then
        Exit Function
    End If
    For r = 1 To down
        For c = 1 To across
            content = strip.Cells(r, c).Value
            found = (VarType(content) = vbDouble)
            If evenAsText And VarType(content) = vbString Then found = IsDigits(Trim$(content))
            If found Then
                FirstNumber = (upper + r - 1) & "," & (first + c - 1) & " "
                Exit Function
            End If
        Next c
    Next r
End Function

' The first column from `first` on that has no caption, or that of a column of notes.
Private Function PastResults(ByVal page As Object, ByVal header As Long, ByVal first As Long) As Long
    Dim down As Long, contents As Variant, r As Long, c As Long, heading As String
    down = CAPTION_ROWS
    If down > header Then down = header
    contents = page.Cells(header - down + 1, first).Resize(down, COLUMNS_BEYOND).Value
    For c = 1 To COLUMNS_BEYOND - 1
        heading = ""
        For r = 1 To down
            If VarType(contents(r, c)) = vbString Then heading = heading & LCase$(contents(r, c))
        Next r
        If Len(heading) = 0 Or Left$(heading, 3) = "obs" Or Left$(heading, 3) = "not" Then Exit For
    Next c
    PastResults = first + c - 1
End Function

' A line of "row,column text" for each text in this part of a column.
Private Function NotesIn(ByVal page As Object, ByVal upper As Long, ByVal first As Long, ByVal down As Long) As String
    Dim strip As Object, contents As Variant, r As Long, found As String
    If down < 2 Then Exit Function
    Set strip = page.Cells(upper, first).Resize(down, 1)
    If Application.WorksheetFunction.CountA(strip) = 0 Then Exit Function
    contents = strip.Value
    For r = 1 To down
        If VarType(contents(r, 1)) = vbString Then
            If Len(contents(r, 1)) > 0 Then found = found & (upper + r - 1) & "," & first & " " & Replace(contents(r, 1), vbLf, " ") & vbLf
        End If
    Next r
    NotesIn = found
End Function

Private Function IsDigits(ByVal words As String) As Boolean
    Dim bare As String, i As Long
    bare = Replace(Replace(Replace(words, "-", ""), ".", ""), ",", "")
    For i = 1 To Len(bare)
        If InStr("0123456789", Mid$(bare, i, 1)) = 0 Then Exit Function
    Next i
    IsDigits = (Len(bare) > 0)
End Function

' A row inserted over a table's first one pushes down the names of the results beside it. They are
' stretched back over it, and Python is told where each starts.
Public Sub DescribeResultsAlongside(ByVal results As Collection, ByVal boxes As Collection, ByVal request As Collection)
    Dim beside As New Collection, entry As Variant, box As Variant, area As Object, pairs As String
    For Each entry In results
        If InStr(entry, "_col_") > 0 Then
            Set area = AreaOf(CStr(entry))
            If Not area Is Nothing Then beside.Add BoxOf(CStr(entry), area)
        End If
    Next entry
    For Each box In boxes
        If box(4) > box(2) Then
            pairs = ""
            For Each entry In beside
                If entry(1) = box(1) And entry(2) <= box(4) And box(2) <= entry(4) Then
                    If entry(2) > box(2) + 1 Then StretchUp CStr(entry(0)), entry(2) - box(2) - 1
                    pairs = pairs & " " & entry(0) & "," & (AreaOf(CStr(entry(0))).Row - box(2) - 1)
                End If
            Next entry
            request.Add "value columnlib_junto_" & Escaped(box(0)) & " s" & Escaped(Trim$(pairs))
        End If
    Next box
End Sub

Private Sub StretchUp(ByVal key As String, ByVal extra As Long)
    Dim area As Object, corner As Object
    On Error GoTo refused
    Set area = AreaOf(key)
    Set corner = area.Worksheet.Cells(area.Row - extra, area.Column)
    If Application.WorksheetFunction.CountA(corner.Resize(extra, 1)) > 0 Then Exit Sub
    PointName key, corner.Resize(area.Rows.Count + extra, 1)
refused:
End Sub

' A copy has its original's mark or, if that has none, its table's header.
Public Sub DescribeCopies(ByVal boxes As Collection, ByVal request As Collection)
    Dim title As Variant, box As Variant, homes As String, marked As String, last As Long, told As String, own As String, alike As Boolean
    For Each box In boxes
        If InStr(homes, ":" & box(1) & ":") = 0 Then
            homes = homes & ":" & box(1) & ":"
            marked = marked & ":" & box(1) & "/" & MarkOf(CStr(box(1))) & ":"
        End If
    Next box
    For Each title In VisibleSheetNames()
        If InStr(homes, ":" & title & ":") = 0 Then
            own = MarkOf(CStr(title))
            For Each box In boxes
                alike = False
                If Len(own) > 0 Then
                    alike = (InStr(marked, ":" & box(1) & "/" & own & ":") > 0)
                ElseIf box(4) > box(2) And box(2) > 1 Then
                    last = box(3) + 2
                    If last > box(5) Then last = box(5)
                    alike = Not Differ(CStr(title), box, box(2), last)
                End If
                If alike And InStr(told, " " & box(0) & " ") = 0 Then
                    If Differ(CStr(title), box, box(4), box(5)) Then
                        request.Add "value columnlib_copia_" & Escaped(box(0)) & " s" & Escaped(own & ":" & title)
                        told = told & " " & box(0) & " "
                    End If
                End If
            Next box
        End If
    Next title
End Sub

' Wherever inserted rows have pushed it.
Private Function MarkOf(ByVal title As String) As String
    Dim words As String, start As Long
    words = " " & TextOn(title, 1, 1, MARK_ROWS, 1) & " "
    start = InStr(words, " " & MARK)
    If start = 0 Then Exit Function
    words = Mid$(words, start + Len(MARK) + 1)
    MarkOf = Left$(words, InStr(words & " ", " ") - 1)
End Function

' Whether that sheet and an input's own differ, from the input's corner to this row and column.
Private Function Differ(ByVal title As String, ByVal box As Variant, ByVal lower As Long, ByVal last As Long) As Boolean
    Differ = (TextOn(title, box(2), box(3), lower, last) <> TextOn(CStr(box(1)), box(2), box(3), lower, last))
End Function
