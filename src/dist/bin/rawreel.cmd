@echo off
rem Starts rawreel. JAVA_HOME chooses the Java, and RAWREEL_JAVA_OPTS gives it options such as -Xmx8g.
setlocal DisableDelayedExpansion

set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

set "VERSION="
for /f "tokens=3" %%v in ('call "%JAVA%" -version 2^>^&1 ^| findstr /c:" version "') do set "VERSION=%%~v"
if not defined VERSION goto nojava
for /f "delims=.-+" %%v in ("%VERSION%") do set "MAJOR=%%v"
if %MAJOR% lss 17 goto oldjava

"%JAVA%" -XX:+UseSerialGC -Xms24m -Xmn12m -XX:MaxRAMPercentage=50 --enable-native-access=ALL-UNNAMED %RAWREEL_JAVA_OPTS% -cp "%~dp0..\lib\*" dev.rawreel.cli.Main %*
exit /b %ERRORLEVEL%

:nojava
echo error: rawreel needs Java 17 or later; install it, or set JAVA_HOME 1>&2
exit /b 127

:oldjava
echo error: rawreel needs Java 17 or later, but found %VERSION%; install a newer one, or set JAVA_HOME 1>&2
exit /b 127
