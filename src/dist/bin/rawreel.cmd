@echo off
rem Starts rawreel, with the runtime that it came with if there is one. Otherwise JAVA_HOME chooses the Java.
rem RAWREEL_JAVA_OPTS gives it options such as -Xmx8g.
setlocal DisableDelayedExpansion

set "JAVA=%~dp0..\runtime\bin\java"
if exist "%JAVA%.exe" goto run
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"

set "VERSION="
for /f "tokens=3" %%v in ('call "%JAVA%.exe" -version 2^>^&1 ^| findstr /c:" version "') do set "VERSION=%%~v"
if not defined VERSION goto nojava
for /f "delims=.-+" %%v in ("%VERSION%") do set "MAJOR=%%v"
if %MAJOR% lss 17 goto oldjava

:run
rem Java loses the characters of an argument that are outside the ANSI code page, but not those of a variable.
set RAWREEL_ARGUMENTS=%*
set "HEAP=-Xms24m -Xmn12m -XX:MinHeapFreeRatio=15"
if "%~1"=="view" set "HEAP=-XX:InitialRAMPercentage=4"
set "OPTIONS=-XX:+UseSerialGC %HEAP% -XX:MaxRAMPercentage=50 --enable-native-access=ALL-UNNAMED -Drawreel.cmd=true"
set "OPTIONS=%OPTIONS% -XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=1000000 -XX:FreqInlineSize=100"
set "OPTIONS=%OPTIONS% -XX:Tier3InvocationThreshold=2000 -XX:Tier3CompileThreshold=15000 -XX:Tier3BackEdgeThreshold=10000"
if defined RAWREEL_DETACH goto detach
"%JAVA%.exe" %OPTIONS% %RAWREEL_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.rawreel.app.cli.Main %*
exit /b %ERRORLEVEL%

:detach
start "rawreel" "%JAVA%w.exe" %OPTIONS% %RAWREEL_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.rawreel.app.cli.Main %*
exit /b 0

:nojava
echo error: rawreel needs Java 17 or later; install it, or set JAVA_HOME 1>&2
goto failed

:oldjava
echo error: rawreel needs Java 17 or later, but found %VERSION%; install a newer one, or set JAVA_HOME 1>&2

:failed
rem After a double click, the console would close before the line could be read.
if defined RAWREEL_DETACH pause
exit /b 127
