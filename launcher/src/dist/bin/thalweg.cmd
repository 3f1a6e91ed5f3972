@echo off
rem Starts Thalweg. JAVA_HOME chooses the JDK, and JAVA_OPTS adds flags such as -Xmx8g.
setlocal
set "THALWEG_JAVA=java"
if defined JAVA_HOME set "THALWEG_JAVA=%JAVA_HOME%\bin\java"
"%THALWEG_JAVA%" -Xlog:disable -Xlog:all=error:stderr %JAVA_OPTS% "-Dthalweg.plugins=%~dp0..\plugins;%THALWEG_PLUGINS%" --module-path "%~dp0..\lib" --add-modules ALL-DEFAULT --module dev.thalweg.launcher/dev.thalweg.launcher.Main %*
exit /b %ERRORLEVEL%
