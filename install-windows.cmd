@echo off
rem Double-click this to install check-design for yourself, with an icon on the desktop.
setlocal
set "PLACE=%LOCALAPPDATA%\check-design"
set "PYTHON=python"
where py >nul 2>nul && set "PYTHON=py -3"

%PYTHON% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul || (
    echo check-design needs Python 3.11 or later. Install it from python.org, and try again.
    pause
    exit /b 1
)
echo Installing check-design. This takes a few minutes, and needs the internet.
%PYTHON% -m venv "%PLACE%" && "%PLACE%\Scripts\python.exe" -m pip install --quiet "%~dp0.[gis]" || (
    echo It could not be installed, for the reason above. If check-design is open, quit it first.
    pause
    exit /b 1
)
powershell -NoProfile -Command "$link = (New-Object -ComObject WScript.Shell).CreateShortcut([Environment]::GetFolderPath('Desktop') + '\check-design.lnk'); $link.TargetPath = $env:PLACE + '\Scripts\check-design-app.exe'; $link.Save()"
start "" "%PLACE%\Scripts\check-design-app.exe"
