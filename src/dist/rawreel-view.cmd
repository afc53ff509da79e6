@echo off
rem Opens the window; made for a double click, and for dropping files on.
setlocal DisableDelayedExpansion
set "RAWREEL_DETACH=yes"
"%~dp0bin\rawreel.cmd" view %*
