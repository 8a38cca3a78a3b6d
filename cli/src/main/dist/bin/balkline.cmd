@echo off
rem Starts Balkline. JAVA_HOME chooses the Java, and JAVA_OPTS adds flags to it.
setlocal
set "BALKLINE_JAVA=java.exe"
if defined JAVA_HOME set "BALKLINE_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%BALKLINE_JAVA%" goto run
if defined JAVA_HOME goto missing
where /q java.exe || goto missing

:run
"%BALKLINE_JAVA%" -Xlog:disable -Xlog:all=warning:stderr %JAVA_OPTS% -jar "%~dp0..\lib\balkline.jar" %*
exit /b %ERRORLEVEL%

:missing
echo balkline: no java found; install Java 17 or later, or set JAVA_HOME to it 1>&2
exit /b 1
