@echo off
rem Starts cacekit from the lib folder beside this one. CACEKIT_JAVA_OPTS adds JVM options, such as -Xmx16g.
setlocal
rem cacekit's own threads divide the work, so ND4J's BLAS stays on the thread that calls it.
set "OMP_NUM_THREADS=1"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
rem Java refuses two garbage collectors, so cacekit's gives way to the user's.
set "COLLECTOR="
set | findstr /r /i /c:"JAVA.*_OPT.*+UseG1GC" /c:"JAVA.*_OPT.*+UseParallelGC" /c:"JAVA.*_OPT.*+UseZGC" /c:"JAVA.*_OPT.*+UseShenandoahGC" >nul && set "COLLECTOR=-XX:-UseSerialGC"
"%JAVA%" "@%~dp0..\lib\jvm.options" %COLLECTOR% %CACEKIT_JAVA_OPTS% -jar "%~dp0..\lib\cacekit.jar" %*
if errorlevel 9009 echo error: cacekit needs Java 17 or later. Install it, and put it on the PATH or set JAVA_HOME. 1>&2
exit /b %ERRORLEVEL%
