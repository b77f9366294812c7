@echo off
rem Runs the bugcast.jar beside this script. It needs Java 17 or later.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -XX:+UseSerialGC %JAVA_OPTS% -jar "%~dp0bugcast.jar" %*
exit /b %ERRORLEVEL%
