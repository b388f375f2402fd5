Attribute VB_Name = "Ribbon"
' The ribbon's callbacks. They only ask questions; columnlib/excel/addin/macros.py does the work.
' Their names are long because Excel may prefer a macro of the same name in the active workbook.
Option Explicit
Option Private Module

Private Const TITLE As String = "columnlib"
Private Const SELF_TEST As String = "columnlib-autoteste.xlsm"
Private Const LONGEST_MESSAGE As Long = 900 ' MsgBox drops what lies past about 1,024 letters

' The tag is the workbook's name.
Public Sub ColumnlibNew(control As IRibbonControl)
    Dim filePath As String, replacing As String
    filePath = ChosenPath("Nova planilha", control.Tag & ".xlsm", "Planilha do Excel (*.xlsm),*.xlsm", replacing)
    If Len(filePath) > 0 Then Perform Array("new", control.Tag, filePath, replacing)
End Sub

Public Sub ColumnlibUpgrade(control As IRibbonControl)
    Dim oldName As String, stem As String, filePath As String, replacing As String
    If Not HasOurWorkbook() Then Exit Sub
    oldName = ActiveWorkbook.Name
    stem = oldName
    If InStrRev(stem, ".") > 1 Then stem = Left$(stem, InStrRev(stem, ".") - 1)
    filePath = ChosenPath("Planilha atualizada", stem & "_atualizada.xlsm", "Planilha do Excel (*.xlsm),*.xlsm", replacing)
    If Len(filePath) > 0 Then Perform Array("upgrade", oldName, filePath, replacing)
End Sub

' The tag lists actions, of which a workbook has one; without it, the active sheet's own runs.
Public Sub ColumnlibRun(control As IRibbonControl)
    If HasOurWorkbook() Then Perform Array("run", ActiveWorkbook.Name, ActiveSheet.Name, control.Tag)
End Sub

' The tag is the kind of export, a bar, and the dialog's filters.
Public Sub ColumnlibExport(control As IRibbonControl)
    Dim pieces As Variant, filePath As String, replacing As String
    If Not HasOurWorkbook() Then Exit Sub
    pieces = Split(control.Tag, "|")
    filePath = ChosenPath("Exportar", pieces(0), pieces(1), replacing)
    If Len(filePath) > 0 Then Perform Array("export", ActiveWorkbook.Name, ActiveSheet.Name, pieces(0), filePath, replacing)
End Sub

Public Sub ColumnlibDiagnose(control As IRibbonControl)
    If Perform(Array("diagnose")) Then OpenedPage "diagnostico.html"
End Sub

Public Sub ColumnlibSelfTest(control As IRibbonControl)
    If InExcelForMac() Then
        MsgBox "O autoteste só existe no Excel para Windows e no LibreOffice. Use o Diagnóstico.", vbInformation, TITLE
    ElseIf MsgBox("O autoteste ocupa o Excel por alguns minutos. Ele usa cópias temporárias e não envia nada. Salve antes o que estiver aberto. Começar agora?", vbYesNo + vbQuestion, TITLE) = vbYes Then
        If Not Perform(Array("selftest")) Then Exit Sub
        Workbooks.Open Inside(UserFolder(), SELF_TEST)
        Application.Run "'" & SELF_TEST & "'!SheetButtons.Iniciar"
    End If
End Sub

' On Windows the installed page opens without Python, since it may be what explains the fault.
Public Sub ColumnlibHelp(control As IRibbonControl)
    If OpenedPage("ajuda.html") Then Exit Sub
    If Perform(Array("help")) Then OpenedPage "ajuda.html"
End Sub

' A browser started by xlwings' server would be ended with Excel. On a Mac, Python opens the page.
Private Function OpenedPage(ByVal entry As String) As Boolean
    Dim page As String
    If InExcelForMac() Then Exit Function
    On Error GoTo refused
    page = Inside(UserFolder(), entry)
    If Not FileExists(page) Then Exit Function
    Shell "explorer.exe """ & page & """", vbNormalFocus
    OpenedPage = True
refused:
End Function

Private Function HasOurWorkbook() As Boolean
    On Error Resume Next
    HasOurWorkbook = (Len(ActiveWorkbook.Names("columnlib_formato").Name) > 0)
    On Error GoTo 0
    If Not HasOurWorkbook Then MsgBox "Abra uma planilha do columnlib, ou crie uma com o botão Novo. Se ela está no Modo de Exibição Protegido, clique em Habilitar Edição.", vbInformation, TITLE
End Function

' Blank when the user gives up. `replacing` becomes "1" only if they agree to lose a file.
Private Function ChosenPath(ByVal caption As String, ByVal suggestion As String, ByVal filters As String, ByRef replacing As String) As String
    Dim chosen As Variant
    If InExcelForMac() Then
        chosen = Application.GetSaveAsFilename(suggestion) ' its dialog takes no filters
    Else
        chosen = AskWhereToSave(caption, suggestion, filters)
    End If
    If VarType(chosen) <> vbString Then Exit Function
    If Len(chosen) = 0 Then Exit Function
    replacing = "0"
    If FileExists(chosen) Then
        If MsgBox(chosen & " já existe. Substituir?", vbYesNo + vbQuestion + vbDefaultButton2, caption) <> vbYes Then Exit Function
        replacing = "1"
    End If
    ChosenPath = chosen
End Function

' True if there was nothing to complain of.
Private Function Perform(ByVal words As Variant) As Boolean
    Dim message As String, cut As Long
    message = ColumnlibAnswer(words)
    Perform = (Len(message) = 0)
    Do While Len(message) > 0
        cut = Len(message)
        If cut > LONGEST_MESSAGE Then cut = InStrRev(message, vbLf, LONGEST_MESSAGE)
        If cut < 2 Then cut = LONGEST_MESSAGE
        MsgBox Left$(message, cut), vbExclamation, TITLE
        message = Mid$(message, cut + 1)
    Loop
End Function

' Python's complaint, if it has one. The self-test calls this too, since it shows nothing.
Public Function ColumnlibAnswer(ByVal words As Variant) As String
    Dim alerts As Boolean, i As Long
    alerts = Application.DisplayAlerts
    On Error GoTo failed
#If Mac Then
    For i = LBound(words) To UBound(words)
        words(i) = Escaped(words(i))
    Next i
    ColumnlibAnswer = AppleScriptTask("columnlib.applescript", "Perform", Join(words, " "))
#Else
    Application.EnableCancelKey = 0 ' Python hears Esc itself; here it would open VBA's break dialog
    Application.DisplayAlerts = False ' or after a minute Excel complains of waiting for an OLE action
    Application.StatusBar = "columnlib: trabalhando..."
    ColumnlibAnswer = XLPy.CallUDF(ENTRY_MODULE, "ribbon_macro", WithNames(words), ThisWorkbook)
#End If
restored:
    Application.DisplayAlerts = alerts
    Application.StatusBar = False
    Exit Function
failed:
    ColumnlibAnswer = WhyPythonFailed(Err.Description)
    Application.ScreenUpdating = True
    Resume restored
End Function

' A calculation takes the workbook's names along: from Python, each would cost three calls to Excel.
Private Function WithNames(ByVal words As Variant) As Variant
    Dim longer() As Variant, i As Long
    WithNames = words
    If words(0) <> "run" And words(0) <> "export" Then Exit Function
    ReDim longer(0 To UBound(words) + 1)
    For i = 0 To UBound(words)
        longer(i) = words(i)
    Next i
    longer(UBound(longer)) = NamesOf(Workbooks(words(1)))
    WithNames = longer
End Function

' A line for each: the name, a space and its reference.
Private Function NamesOf(ByVal book As Object) As String
    Dim listed() As String, defined As Object, i As Long
    ReDim listed(0 To book.Names.Count)
    On Error Resume Next ' a damaged name of the user's must not stop the click
    For Each defined In book.Names
        listed(i) = defined.Name & " " & defined.RefersTo
        i = i + 1
    Next defined
    NamesOf = Join(listed, vbLf)
End Function
