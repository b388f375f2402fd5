Attribute VB_Name = "Host"
' All that differs between Excel and LibreOffice, and between systems.
' No Option Explicit here, on purpose: StarDesktop and GetProcessServiceManager are built into
' LibreOffice, and Excel must compile them as empty variables.
Option Private Module

Public Const ESCAPE_PRESSED As Long = 18
Private Const SECONDS_A_DAY As Double = 86400

Private hostIsKnown As Boolean, hostIsLibreOffice As Boolean

' Asked hundreds of times in a click, and StarDesktop is slow to fetch.
Public Function InLibreOffice() As Boolean
    If Not hostIsKnown Then hostIsLibreOffice = IsObject(StarDesktop)
    hostIsKnown = True
    InLibreOffice = hostIsLibreOffice
End Function

Public Function InExcelForMac() As Boolean
    If Not InLibreOffice() Then InExcelForMac = (InStr(Application.OperatingSystem, "Mac") > 0)
End Function

' Must agree with columnlib/excel/installer/user_files.py.
Public Function UserFolder() As String
    If Application.PathSeparator = "\" Then
        UserFolder = Environ("LOCALAPPDATA") & "\columnlib"
    ElseIf FileExists("/System/Library/CoreServices/SystemVersion.plist") Then
        UserFolder = Environ("HOME") & "/Library/Application Support/columnlib"
    Else
        UserFolder = Environ("HOME") & "/.config/columnlib"
    End If
End Function

Public Function Inside(ByVal folder As String, ByVal entry As String) As String
    Inside = folder & Application.PathSeparator & entry
End Function

' Sleeps without spinning. LibreOffice measures from Now, in whole seconds, and complains when
' the second turns meanwhile; Excel measures from its finer worksheet clock.
Public Sub Nap(ByVal seconds As Double)
    On Error GoTo refused
    If InLibreOffice() Then
        Application.Wait CDbl(Now) + seconds / SECONDS_A_DAY
    Else
        Application.Wait CDbl(Application.Evaluate("NOW()")) + seconds / SECONDS_A_DAY
    End If
    Exit Sub
refused: ' Excel may refuse any call while the user types or drags
    If Err.Number = ESCAPE_PRESSED Then Err.Raise ESCAPE_PRESSED
End Sub

' On a filtered sheet Excel clears only the visible rows, and restarts an array at each run of them.
Public Sub RemoveFilters(ByVal page As Object)
    Dim listed As Object
    If InLibreOffice() Then Exit Sub
    For Each listed In page.ListObjects
        If listed.ShowAutoFilter Then
            If listed.AutoFilter.FilterMode Then listed.AutoFilter.ShowAllData
        End If
    Next listed
    If page.FilterMode Then page.ShowAllData
End Sub

' LibreOffice runs a button's macro while a cell is still being typed, and gives it the old value.
Public Sub FinishTyping()
    Dim manager As Object
    If Not InLibreOffice() Then Exit Sub
    Set manager = GetProcessServiceManager
    manager.createInstance("com.sun.star.frame.DispatchHelper").executeDispatch ThisComponent.CurrentController.Frame, ".uno:AcceptFormula", "", 0, Array()
End Sub

' For a copied sheet, LibreOffice's ActiveSheet gives another one.
Public Function ShownSheetName() As String
    If InLibreOffice() Then
        ShownSheetName = ThisComponent.CurrentController.ActiveSheet.Name
    Else
        ShownSheetName = ThisWorkbook.ActiveSheet.Name
    End If
End Function

' Whether one of these cells of the sheet in sight has just that text.
Public Function ShownSheetHolds(ByVal reference As String, ByVal words As String) As Boolean
    Dim contents As Variant, entry As Variant, content As Variant
    If InLibreOffice() Then
        contents = ThisComponent.CurrentController.ActiveSheet.getCellRangeByName(reference).getDataArray()
    Else
        contents = Array(ThisWorkbook.ActiveSheet.Range(reference).Value)
    End If
    For Each entry In contents
        For Each content In entry
            If VarType(content) = vbString Then
                If content = words Then ShownSheetHolds = True
            End If
        Next content
    Next entry
End Function

' In LibreOffice, Worksheets gives a copy's original in its place.
Public Function VisibleSheetNames() As Collection
    Dim found As New Collection, page As Object, p As Long
    If InLibreOffice() Then
        For p = 0 To ThisComponent.Sheets.Count - 1
            Set page = ThisComponent.Sheets.getByIndex(p)
            If page.IsVisible Then found.Add page.Name
        Next p
    Else
        For Each page In ThisWorkbook.Worksheets
            If page.Visible = -1 Then found.Add page.Name
        Next page
    End If
    Set VisibleSheetNames = found
End Function

' The values of these rows and columns of a sheet, in one text.
Public Function TextOn(ByVal title As String, ByVal upper As Long, ByVal first As Long, ByVal lower As Long, ByVal last As Long) As String
    Dim contents As Variant, parts() As String, r As Long, c As Long
    ReDim parts(0 To lower - upper)
    If InLibreOffice() Then
        contents = ThisComponent.Sheets.getByName(title).getCellRangeByPosition(first - 1, upper - 1, last - 1, lower - 1).getDataArray()
        For r = 0 To lower - upper
            parts(r) = Join(contents(r), " ")
        Next r
    Else
        ' A column more, so that one cell also comes as an array.
        contents = ThisWorkbook.Worksheets(title).Cells(upper, first).Resize(lower - upper + 1, last - first + 2).Value
        For r = 1 To UBound(contents, 1)
            For c = 1 To UBound(contents, 2)
                If first + c - 1 <= last Then parts(r - 1) = parts(r - 1) & " " & CStr(contents(r, c))
            Next c
            parts(r - 1) = RTrim$(parts(r - 1))
        Next r
    End If
    TextOn = Join(parts, " ")
End Function

Public Sub PointName(ByVal key As String, ByVal area As Object)
    Dim defined As Object
    If InLibreOffice() Then
        Set defined = ThisComponent.NamedRanges.getByName(key)
        defined.setContent area.CellRange.AbsoluteName
    Else
        ThisWorkbook.Names(key).RefersTo = "='" & Replace(area.Worksheet.Name, "'", "''") & "'!" & area.Address
    End If
End Sub

' With `catching`, Esc raises error 18 in Excel instead of halting the macro.
Public Sub CatchEscape(ByVal catching As Boolean)
    If Not InLibreOffice() Then Application.EnableCancelKey = IIf(catching, 2, 0)
End Sub

' `filters` alternates descriptions and patterns: "PDF (*.pdf),*.pdf,Word (*.docx),*.docx".
' Blank when the user gives up.
Public Function AskWhereToSave(ByVal caption As String, ByVal suggestion As String, ByVal filters As String) As String
    Dim answer As Variant, manager As Object, picker As Object, pieces As Variant, i As Long
    If Not InLibreOffice() Then
        answer = Application.GetSaveAsFilename(suggestion, filters, 1, caption)
        If VarType(answer) = vbString Then AskWhereToSave = answer
        Exit Function
    End If
    Set manager = GetProcessServiceManager
    Set picker = manager.createInstance("com.sun.star.ui.dialogs.FilePicker")
    picker.initialize Array(10) ' FILESAVE_AUTOEXTENSION
    picker.setTitle caption
    picker.setDefaultName suggestion
    pieces = Split(filters, ",")
    For i = 0 To UBound(pieces) - 1 Step 2
        picker.appendFilter pieces(i), pieces(i + 1)
    Next i
    picker.setCurrentFilter pieces(0)
    If picker.execute() <> 1 Then Exit Function
    answer = picker.getSelectedFiles()
    AskWhereToSave = manager.createInstance("com.sun.star.ucb.FileContentProvider").getSystemPathFromFileURL(answer(0))
End Function

' `patterns` is like "*.xlsx;*.csv". Blank when the user gives up.
Public Function AskWhatToOpen(ByVal patterns As String) As String
    Dim answer As Variant, manager As Object, picker As Object
    If Not InLibreOffice() Then
        answer = Application.GetOpenFilename("Arquivos (" & patterns & ")," & patterns)
        If VarType(answer) = vbString Then AskWhatToOpen = answer
        Exit Function
    End If
    Set manager = GetProcessServiceManager
    Set picker = manager.createInstance("com.sun.star.ui.dialogs.FilePicker")
    picker.initialize Array(0) ' FILEOPEN_SIMPLE
    picker.appendFilter "Arquivos (" & patterns & ")", patterns
    If picker.execute() <> 1 Then Exit Function
    answer = picker.getSelectedFiles()
    AskWhatToOpen = manager.createInstance("com.sun.star.ucb.FileContentProvider").getSystemPathFromFileURL(answer(0))
End Function

' The number format in English, blank when the cells differ. LibreOffice gives it in the user's language.
Public Function FormatOf(ByVal area As Object) As String
    Dim code As Variant, formats As Object, own As Object
    code = area.NumberFormat
    If IsNull(code) Then Exit Function
    FormatOf = CStr(code)
    If code = "" Or code = "General" Or code = "@" Or Not InLibreOffice() Then Exit Function
    Set formats = ThisComponent.NumberFormats
    Set own = formats.getByKey(area.CellRange.NumberFormat)
    FormatOf = formats.getByKey(formats.addNewConverted(own.FormatString, own.Locale, English(own))).FormatString
End Function

Public Sub SetFormat(ByVal area As Object, ByVal code As String)
    Dim formats As Object, own As Object, target As Object
    If Not InLibreOffice() Then
        area.NumberFormat = code
        Exit Sub
    End If
    Set formats = ThisComponent.NumberFormats
    Set own = formats.getByKey(0)
    Set target = area.CellRange
    target.NumberFormat = formats.addNewConverted(code, English(own), own.Locale)
End Sub

Public Function English(ByVal anyFormat As Object) As Variant
    Dim tongue As Variant
    tongue = anyFormat.Locale
    tongue.Language = "en"
    tongue.Country = "US"
    English = tongue
End Function

' Excel's titles follow their cells. LibreOffice's stay as they were read, old units included.
Public Sub RetitleCharts(ByVal before As String, ByVal after As String)
    Dim pages As Object, drawn As Object, model As Object, systems As Variant, plane As Object, p As Long, i As Long
    If Not InLibreOffice() Then Exit Sub
    Set pages = ThisComponent.Sheets
    For p = 0 To pages.Count - 1
        Set drawn = pages.getByIndex(p).Charts
        For i = 0 To drawn.Count - 1
            Set model = drawn.getByIndex(i).EmbeddedObject
            systems = model.getFirstDiagram().getCoordinateSystems()
            Set plane = systems(0)
            Retitle model.getTitleObject(), before, after
            Retitle plane.getAxisByDimension(0, 0).getTitleObject(), before, after
            Retitle plane.getAxisByDimension(1, 0).getTitleObject(), before, after
        Next i
    Next p
End Sub

Private Sub Retitle(ByVal heading As Variant, ByVal before As String, ByVal after As String)
    Dim pieces As Variant
    If IsNull(heading) Then Exit Sub
    pieces = heading.getText()
    If UBound(pieces) < 0 Then Exit Sub
    If pieces(0).getString() = before Then pieces(0).setString after
End Sub
