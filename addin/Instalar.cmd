@echo off
rem Installs this copy of columnlib, and a Python of its own, for the current user.
rem It builds and tries the new copy beside the one in use, which is removed only at the end.
rem Every path is quoted and none is used inside parentheses, so accents, spaces and ampersands are safe.
chcp 65001 >nul
setlocal DisableDelayedExpansion
title Instalação do columnlib
set "PLACE=%LOCALAPPDATA%\columnlib\programa"
set "TOOLS=%SystemRoot%\System32"
set "PYTHONHOME="
set "PYTHONPATH="
set "PIP_DISABLE_PIP_VERSION_CHECK=1"
set "PIP_NO_CACHE_DIR=1"

if not exist "%~dp0..\pyproject.toml" goto still_zipped
"%TOOLS%\tasklist.exe" /FI "IMAGENAME eq EXCEL.EXE" /FI "USERNAME eq %USERNAME%" | "%TOOLS%\findstr.exe" /I /C:"EXCEL.EXE" >nul
if not errorlevel 1 goto excel_open
if not exist "%PLACE%" mkdir "%PLACE%"
pushd "%~dp0.." || goto failed
rem The open file keeps a second installer out.
set "OUTCOME=busy"
call :alone 2>"%PLACE%\instalando"
popd
if "%OUTCOME%"=="busy" goto busy
if "%OUTCOME%"=="altered" goto altered
if "%OUTCOME%"=="failed" goto failed
if "%OUTCOME%"=="obstacles" goto obstacles
echo.
echo Pronto. Abra o Excel e use a guia Pilares. As planilhas estão em "%USERPROFILE%\Pilares".
echo As planilhas antigas continuam a calcular. Para ter as abas novas, use Pilares, Atualizar planilha.
echo Antes de usá-lo em projeto, faça o autoteste, que leva alguns minutos.
set "WISH=n"
set /p "WISH=Para abri-lo agora, digite S e tecle Enter. Para sair, tecle só Enter: "
if /i "%WISH:~0,1%"=="s" start "" "%USERPROFILE%\Pilares\autoteste.xlsm"
exit /b 0

:alone
call :install 2>&1
exit /b

:install
set "OUTCOME=failed"
set "NEW=%PLACE%\copia-a"
set "OLD=%PLACE%\copia-b"
if not exist "%PLACE%\..\python.txt" goto chosen
"%TOOLS%\findstr.exe" /C:"005Ccopia-a" <"%PLACE%\..\python.txt" >nul
if errorlevel 1 goto chosen
set "NEW=%PLACE%\copia-b"
set "OLD=%PLACE%\copia-a"
:chosen
set "BASE_EXE=%NEW%\python\python.exe"
set "PYTHON_EXE=%NEW%\ambiente\Scripts\python.exe"
if exist "%NEW%" rmdir /s /q "%NEW%"
mkdir "%NEW%" || exit /b
for /f "eol=# tokens=1,2 delims==" %%a in (addin\lock\python.txt) do set "%%a=%%b"

if not exist offline goto download
echo 1/4 Copiando o Python deste pacote. Não precisa de internet nem de senha de administrador.
set "PIP_NO_INDEX=1"
set "PIP_FIND_LINKS=offline"
copy /b offline\python.tar.gz "%NEW%\python.tar.gz" >nul || goto discard
goto verify
:download
echo 1/4 Baixando o Python. Precisa de internet, mas não de senha de administrador.
pushd "%NEW%" || goto discard
"%TOOLS%\curl.exe" --fail --location --silent --show-error --ssl-revoke-best-effort --output python.tar.gz "%PYTHON_URL%"
if errorlevel 1 "%TOOLS%\curl.exe" --fail --location --silent --show-error --ssl-revoke-best-effort --output python.tar.gz "%PYTHON_MIRROR%"
rem curl ignores the proxy that Windows is set to use, and PowerShell does not.
if errorlevel 1 "%TOOLS%\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -NonInteractive -Command "$ProgressPreference = 'SilentlyContinue'; [Net.ServicePointManager]::SecurityProtocol = 'Tls12'; [Net.WebRequest]::DefaultWebProxy.Credentials = [Net.CredentialCache]::DefaultNetworkCredentials; try { Invoke-WebRequest -UseBasicParsing -Uri $env:PYTHON_URL -OutFile python.tar.gz } catch { Invoke-WebRequest -UseBasicParsing -Uri $env:PYTHON_MIRROR -OutFile python.tar.gz }"
popd
if not exist "%NEW%\python.tar.gz" goto discard
:verify
pushd "%NEW%" || goto discard
"%TOOLS%\certutil.exe" -hashfile python.tar.gz SHA256 >soma.txt
"%TOOLS%\findstr.exe" /I /C:"%PYTHON_SHA256%" soma.txt >nul
if errorlevel 1 set "OUTCOME=altered"
if "%OUTCOME%"=="failed" "%TOOLS%\tar.exe" -xf python.tar.gz
del python.tar.gz soma.txt
popd
if not exist "%BASE_EXE%" goto discard
"%BASE_EXE%" -I -m venv --without-pip "%NEW%\ambiente" || goto discard

echo 2/4 Instalando o columnlib e as bibliotecas. As licenças delas estão na Ajuda, em Licenças de terceiros.
echo Uma delas, a do Visual C++, é da Microsoft e não é software livre.
"%BASE_EXE%" -I -m pip --python "%PYTHON_EXE%" install --quiet --no-compile --no-warn-script-location --require-hashes --no-deps --only-binary :all: --requirement addin\lock\packages.txt || goto discard
"%BASE_EXE%" -I -m pip --python "%PYTHON_EXE%" install --quiet --no-compile --no-warn-script-location --no-index --no-deps --no-build-isolation . || goto discard
rem Numba needs the C++ library of Visual C++, which neither Windows nor this Python brings.
if exist "%TOOLS%\msvcp140.dll" goto has_library
copy /b "%NEW%\ambiente\msvcp140.dll" "%NEW%\python\msvcp140.dll" >nul || goto discard
:has_library

echo 3/4 Testando a cópia nova e preparando o Excel.
"%PYTHON_EXE%" -P -m columnlib.excel.installer.rehearsal || goto discard
rem From here on the new copy may be the one in use, so it is never discarded.
"%PYTHON_EXE%" -P -m columnlib instalar || exit /b

echo 4/4 Criando as planilhas e conferindo a instalação.
set "OUTCOME=done"
"%PYTHON_EXE%" -P -m columnlib novo "%USERPROFILE%\Pilares" || set "OUTCOME=obstacles"
"%PYTHON_EXE%" -P -m columnlib diagnostico || set "OUTCOME=obstacles"
if exist "%OLD%" rmdir /s /q "%OLD%"
rem What the first release left.
if exist "%PLACE%\ambiente" rmdir /s /q "%PLACE%\ambiente"
if exist "%PLACE%\python" rmdir /s /q "%PLACE%\python"
if exist "%PLACE%\uv.exe" del /q "%PLACE%\uv*.exe"
exit /b

:discard
rmdir /s /q "%NEW%"
exit /b

:still_zipped
echo Extraia antes o arquivo .zip inteiro: clique nele com o botão direito e em Extrair Tudo.
echo Depois abra Instalar, na pasta addin que foi extraída.
goto stop

:excel_open
echo Feche o Excel e abra Instalar de novo.
echo Se não há janela do Excel aberta, reinicie o computador: ele ficou em segundo plano.
goto stop

:busy
echo Há outra janela de Instalar aberta, ou falta permissão para gravar em "%PLACE%".
goto stop

:obstacles
echo.
echo O columnlib foi instalado, mas as linhas marcadas com FALHA ou Erro, acima, pedem uma providência.
goto stop

:altered
echo O arquivo do Python veio incompleto ou alterado, e foi descartado: a soma SHA-256 não confere.

:failed
echo.
echo A instalação não terminou; o motivo está acima. Se havia uma anterior, ela continua funcionando.
echo Confira a internet e abra Instalar de novo. Se a rede bloqueia downloads, use o pacote sem internet.
echo É preciso o Windows 10 atualizado ou o Windows 11, de 64 bits.
"%TOOLS%\reg.exe" query HKLM\SYSTEM\CurrentControlSet\Control\CI\Policy /v VerifiedAndReputablePolicyState 2>nul | "%TOOLS%\findstr.exe" /C:"0x1" >nul
if not errorlevel 1 echo O Controle Inteligente de Aplicativos está ligado, e pode ter barrado o Python, que não é assinado. Veja-o em Segurança do Windows.

:stop
pause
exit /b 1
