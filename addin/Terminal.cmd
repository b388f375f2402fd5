@echo off
rem Opens a prompt that knows the columnlib command, which Instalar.cmd leaves out of the PATH.
chcp 65001 >nul
setlocal DisableDelayedExpansion
title Terminal do columnlib
set "PLACE=%LOCALAPPDATA%\columnlib\programa"

rem The copy in use: the one that python.txt names, or else the first release's.
set "SCRIPTS=%PLACE%\ambiente\Scripts"
if not exist "%PLACE%\..\python.txt" goto found
"%SystemRoot%\System32\findstr.exe" /C:"005Ccopia-a" <"%PLACE%\..\python.txt" >nul
if not errorlevel 1 set "SCRIPTS=%PLACE%\copia-a\ambiente\Scripts"
"%SystemRoot%\System32\findstr.exe" /C:"005Ccopia-b" <"%PLACE%\..\python.txt" >nul
if not errorlevel 1 set "SCRIPTS=%PLACE%\copia-b\ambiente\Scripts"
:found

if not exist "%SCRIPTS%\columnlib.exe" goto absent
set "PATH=%SCRIPTS%;%PATH%"
if exist "%USERPROFILE%\Pilares" cd /d "%USERPROFILE%\Pilares"
echo Para calcular uma planilha salva: columnlib calcular planilha.xlsm --memoria memoria.pdf
echo Para ver os outros comandos: columnlib --ajuda
rem Smart App Control refuses the columnlib.exe that pip makes, which is unsigned and unique.
"%SystemRoot%\System32\reg.exe" query HKLM\SYSTEM\CurrentControlSet\Control\CI\Policy /v VerifiedAndReputablePolicyState 2>nul | "%SystemRoot%\System32\findstr.exe" /C:"0x1" >nul
if not errorlevel 1 echo O Controle Inteligente de Aplicativos está ligado. Se ele barrar o comando columnlib, digite no lugar dele: python -m columnlib
"%SystemRoot%\System32\cmd.exe" /d /k
exit /b 0

:absent
echo O columnlib ainda não foi instalado para este usuário. Abra Instalar, nesta mesma pasta.
pause
exit /b 1
