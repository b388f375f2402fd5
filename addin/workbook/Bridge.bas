Attribute VB_Name = "Bridge"
' Runs one action in Python. The same text serves Excel for Windows and LibreOffice: no COM,
' no DLL, no command interpreter. What runs comes from the per-user folder, never from a cell.
Option Explicit
Option Private Module

Private Const START_SECONDS As Double = 15
Private Const SILENCE_SECONDS As Double = 5
Private Const QUICK_SECONDS As Double = 2
Private Const TYPING_SECONDS As Double = 600
Private Const READ_ATTEMPTS As Long = 30
Private Const ROWS_KEPT_IN_SIGHT As Long = 7
Private Const FIRST_SCROLLING_ROW As Long = 4
Private Const MANUAL_CALCULATION As Long = -4135
Private Const REMEDY As String = " Instale o columnlib de novo e calcule outra vez."

Private lastAwake As Date
Private cancelRequests As Long

Public Sub RunAction(ByVal action As String)
    Perform action, "", "", ""
End Sub

' GUARDAR, ABRIR and LIMPAR. `answer`, "sim" or "nao", settles beforehand what they may have to ask.
Public Sub RunCommand(ByVal action As String, ByVal order As String, ByVal answer As String)
    Perform action, "", order, answer
End Sub

' OPÇÕES: shows the folded rows, with the buttons still in sight, or folds them again.
Public Sub ToggleRows(ByVal key As String)
    Dim area As Object, opening As Boolean
    Set area = AreaOf(key)
    If area Is Nothing Then Exit Sub
    On Error GoTo refused
    opening = area.Cells(1, 1).EntireRow.Hidden
    area.EntireRow.Hidden = Not opening
    On Error Resume Next
    ActiveWindow.ScrollRow = IIf(opening, area.Row - ROWS_KEPT_IN_SIGHT, FIRST_SCROLLING_ROW)
    Exit Sub
refused:
    MsgBox "As opções não puderam ser mostradas ou ocultadas. Se a aba estiver protegida, desproteja-a.", vbExclamation, "columnlib"
End Sub

Public Sub PickFile(ByVal field As String, ByVal patterns As String)
    Dim filePath As String
    If IsBusy() Then Exit Sub
    FinishTyping
    filePath = AskWhatToOpen(patterns)
    If Len(filePath) > 0 Then Say "in_" & field, filePath
End Sub

Public Sub AskAndExport(ByVal action As String, ByVal kind As String, ByVal caption As String, ByVal filters As String)
    Dim filePath As String, replacing As Boolean
    If IsBusy() Then Exit Sub
    filePath = AskWhereToSave(caption, kind, filters)
    If Len(filePath) = 0 Then Exit Sub
    replacing = FileExists(filePath)
    If replacing Then
        If MsgBox(filePath & " já existe. Substituir?", vbYesNo + vbQuestion + vbDefaultButton2, caption) <> vbYes Then Exit Sub
    End If
    ExportTo action, kind, filePath, replacing
End Sub

' Calculates too, so that the file and the sheet always agree.
Public Sub ExportTo(ByVal action As String, ByVal kind As String, ByVal filePath As String, ByVal replacing As Boolean)
    Perform action, "export " & kind & " " & Escaped(filePath) & " " & IIf(replacing, "1", "0"), "", ""
End Sub

' Once asks Python to stop and answer with what it has; twice abandons the run.
Public Sub RequestCancel()
    cancelRequests = cancelRequests + 1
End Sub

' A time rather than a flag, so that a macro halted midway cannot lock the buttons for good.
Private Function IsBusy() As Boolean
    IsBusy = (Abs(CDbl(Now) - CDbl(lastAwake)) * 86400 < SILENCE_SECONDS)
End Function

' A reply that ends in "again" or "ask" is followed by another request. What comes of each, and when
' to stop, is decided in columnlib/excel/button/turns.py, as it is for the ribbon.
Private Sub Perform(ByVal action As String, ByVal exportLine As String, ByVal order As String, ByVal answer As String)
    Dim prefix As String, note As String, sequel As String, words As Variant, turn As Long
    If IsBusy() Then Exit Sub
    FinishTyping
    prefix = ResultPrefix(action)
    If OnCopiedSheet(action, prefix) Then
        MsgBox "Esta aba é uma cópia, e o botão só calcula a original. Para outro pilar, use GUARDAR NA LISTA, na aba original, ou copie o arquivo inteiro.", vbExclamation, "columnlib"
        Exit Sub
    End If
    Do
        turn = turn + 1
        sequel = Exchanged(action, prefix, exportLine, order, answer, note, turn)
        If Len(sequel) = 0 Then Exit Sub
        words = Split(sequel & " ", " ")
        If words(0) = "again" Then
            note = words(1)
            order = words(2)
        Else
            Select Case MsgBox(Unescaped(words(1)), vbYesNoCancel + vbQuestion + vbDefaultButton2, "columnlib")
                Case vbYes: answer = "sim"
                Case vbNo: answer = "nao"
                Case Else: answer = "cancelar"
            End Select
        End If
    Loop
End Sub

' One request and its reply. `note` is already escaped.
Private Function Exchanged(ByVal action As String, ByVal prefix As String, ByVal exportLine As String, ByVal order As String, ByVal answer As String, ByVal note As String, ByVal turn As Long) As String
    Dim folder As String, python As String, reason As String
    Dim request As New Collection, reply As Variant, byHand As Boolean
    On Error GoTo failed
    lastAwake = Now
    cancelRequests = 0
    CatchEscape False
    Application.ScreenUpdating = False
    byHand = (Application.Calculation = MANUAL_CALCULATION)
    If byHand Then Application.Calculate ' an input may be a formula
    request.Add PROTOCOL_STAMP
    request.Add "action " & action
    request.Add "value columnlib_vez n" & turn
    If byHand Then request.Add "value columnlib_manual b1"
    If Len(exportLine) > 0 Then request.Add exportLine
    If Len(order) > 0 Then request.Add "value columnlib_comando s" & order
    If Len(answer) > 0 Then request.Add "value columnlib_resposta s" & answer
    If Len(note) > 0 Then request.Add "value columnlib_nota s" & note
    ClearAndDescribe prefix, request, Len(order) > 0 Or UnitsAreSwitching()
    request.Add "end"

    python = RecordedPython()
    folder = NewExchangeFolder()
    WriteLines Inside(folder, "request"), request
    Launch python, folder
    Application.ScreenUpdating = True
    AwaitReply folder, prefix
    reply = ReplyIn(folder)
    Application.ScreenUpdating = False
    Say prefix & "andamento", ""
    Exchanged = ApplyReply(reply)
    If byHand Then Application.Calculate
    Finish folder
    Exit Function
failed:
    reason = Err.Description
    If Err.Number <> BRIDGE_ERROR Then reason = "A planilha não pôde ser lida ou preenchida (" & reason & "). Se alguma aba estiver protegida, desproteja-a."
    Resume reported
reported:
    On Error Resume Next
    ShowFailure prefix, reason
    Finish folder
End Function

' An antivirus may hold a new file for a moment.
Private Function ReplyIn(ByVal folder As String) As Variant
    Dim attempt As Long, found As Variant
    For attempt = 1 To READ_ATTEMPTS
        found = LinesIfReadable(Inside(folder, "reply"))
        If IsArray(found) Then
            ReplyIn = found
            Exit Function
        End If
        Nap 0.1
    Next attempt
    Err.Raise BRIDGE_ERROR, , "A resposta do Python não pôde ser lida; um antivírus pode tê-la retido. Calcule de novo."
End Function

Private Sub Finish(ByVal folder As String)
    On Error Resume Next
    lastAwake = 0
    Application.ScreenUpdating = True
    If Len(folder) > 0 Then RemoveFolder folder
End Sub

Private Sub RemoveFolder(ByVal folder As String)
    Dim entry As Variant
    On Error Resume Next
    For Each entry In Array("request", "reply", "failure", "cancel", "pulse", "progress", "reply.part", "failure.part", "pulse.part", "progress.part")
        If FileExists(Inside(folder, entry)) Then Kill Inside(folder, entry)
    Next entry
    RmDir folder
End Sub

Private Function RecordedPython() As String
    Dim python As String
    If InExcelForMac() Then Err.Raise BRIDGE_ERROR, , "No Excel para Mac este botão não pode iniciar o Python. Use Calcular, na guia Pilares."
    python = FirstLine(Inside(UserFolder(), "python.txt"))
    If Len(python) = 0 Or Not FileExists(Inside(UserFolder(), "launcher.py")) Then
        Err.Raise BRIDGE_ERROR, , "O Python do columnlib ainda não foi configurado para este usuário." & REMEDY
    End If
    If Not FileExists(python) Then Err.Raise BRIDGE_ERROR, , "O Python não foi encontrado em " & python & "." & REMEDY
    RecordedPython = python
End Function

' A folder of its own for each click, so that two workbooks never meet.
Private Function NewExchangeFolder() As String
    Dim folder As String, attempt As Long
    Randomize
    For attempt = 1 To 20
        folder = Inside(UserFolder(), "run-" & Hex$(CLng(Rnd * 16777215)) & "-" & Hex$(CLng(Rnd * 16777215)))
        If MadeFolder(folder) Then
            NewExchangeFolder = folder
            Exit Function
        End If
    Next attempt
    Err.Raise BRIDGE_ERROR, , "Não foi possível gravar em " & UserFolder() & ". Confira as permissões e o espaço em disco."
End Function

Private Function MadeFolder(ByVal folder As String) As Boolean
    On Error GoTo refused
    If FileExists(Inside(folder, "request")) Then Exit Function
    MkDir folder
    MadeFolder = True
refused:
End Function

Private Sub Launch(ByVal python As String, ByVal folder As String)
    If Not Started(Quoted(python) & " -I " & Quoted(Inside(UserFolder(), "launcher.py")) & " " & Quoted(folder)) Then
        Err.Raise BRIDGE_ERROR, , "O sistema não deixou iniciar o Python. Use Calcular, na guia Pilares, ou veja em Pilares > Ajuda como calcular o arquivo salvo."
    End If
End Sub

Private Function Started(ByVal commandLine As String) As Boolean
    On Error GoTo refused
    Shell commandLine, vbHide
    Started = True
refused:
End Function

Private Function Quoted(ByVal filePath As String) As String
    Quoted = Chr$(34) & filePath & Chr$(34)
End Function

' The launcher changes the file "pulse" four times a second for as long as it lives.
Private Sub AwaitReply(ByVal folder As String, ByVal prefix As String)
    Dim waited As Double, silent As Double, tick As Double, before As Double
    Dim pulse As String, lastPulse As String, shown As String, reason As String, canSay As Boolean
    canSay = Say(prefix & "andamento", "Calculando...")
    On Error GoTo interrupted
    CatchEscape True
    before = CDbl(Timer)
poll:
    Do Until FileExists(Inside(folder, "reply"))
        Nap IIf(waited < QUICK_SECONDS, 0.03, 0.1)
        lastAwake = Now
        tick = CDbl(Timer) - before
        before = CDbl(Timer)
        If tick < 0 Or tick > 1 Then tick = 1 ' midnight, or the computer slept
        waited = waited + tick
        silent = silent + tick
        pulse = FirstLine(Inside(folder, "pulse"))
        If Len(pulse) > 0 And pulse <> lastPulse Then
            lastPulse = pulse
            silent = 0
        End If
        reason = ReasonToStop(folder, Len(lastPulse) > 0, silent)
        If Len(reason) > 0 Then Exit Do
        If waited >= QUICK_SECONDS Then KeepUserInformed folder, prefix, shown
    Loop
    If canSay And waited >= QUICK_SECONDS Then AwaitTyping prefix
    CatchEscape False
    On Error GoTo 0
    If Len(reason) > 0 Then Err.Raise BRIDGE_ERROR, , reason
    Exit Sub
interrupted:
    If Err.Number = ESCAPE_PRESSED Then
        If cancelRequests = 0 Then RequestCancel ' a held key must not abandon the run
        Resume poll
    End If
    reason = "A espera pelo Python falhou (" & Err.Description & "). Calcule de novo."
    Resume abandoned
abandoned:
    On Error GoTo 0
    Err.Raise BRIDGE_ERROR, , reason
End Sub

' DoEvents lets the user start editing a cell, and until they finish Excel takes no value.
Private Sub AwaitTyping(ByVal prefix As String)
    Dim since As Date
    since = Now
    Do Until Say(prefix & "andamento", "Preenchendo...")
        If cancelRequests > 1 Or Abs(CDbl(Now) - CDbl(since)) * 86400 > TYPING_SECONDS Then Exit Do
        Nap 0.1
        lastAwake = Now
        DoEvents
    Loop
End Sub

Private Function ReasonToStop(ByVal folder As String, ByVal hasStarted As Boolean, ByVal silent As Double) As String
    If cancelRequests > 1 Then
        ReasonToStop = "Cálculo cancelado."
    ElseIf hasStarted And silent > SILENCE_SECONDS Then
        ReasonToStop = "O Python foi encerrado antes de responder. Calcule de novo."
    ElseIf silent > START_SECONDS Then
        ReasonToStop = "O Python não iniciou." & REMEDY
    Else
        ReasonToStop = FirstLine(Inside(folder, "failure"))
    End If
End Function

Private Sub KeepUserInformed(ByVal folder As String, ByVal prefix As String, ByRef shown As String)
    Dim words As String, blank As New Collection
    If cancelRequests > 0 Then
        If Not FileExists(Inside(folder, "cancel")) Then WriteLines Inside(folder, "cancel"), blank
        words = "Cancelando: o que já foi calculado será mantido."
    Else
        words = FirstLine(Inside(folder, "progress"))
    End If
    If Len(words) > 0 And words <> shown Then
        If Say(prefix & "andamento", words) Then shown = words
    End If
    DoEvents
End Sub
