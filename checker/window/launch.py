"""Starting the window, from the command or with a double click."""

import asyncio
import gc
import secrets
import socket
import sys
import threading
import time
import webbrowser
from collections.abc import Callable, Sequence
from pathlib import Path

import uvicorn

from checker import crashes
from checker.window import files
from checker.window.guards import LOOPBACK
from checker.window.server import Actions, application
from checker.window.session import Session
from checker_common.problems import InputError, Problem

_AFTER_LEAVING = 15  # s; time enough to reload the page
_FORGOTTEN = 12 * 3600  # s


class Window(uvicorn.Server):
    """It listens from when it is made. If it is `unattended`, it stops after its page is closed."""

    def __init__(self, paths: Sequence[Path] = (), port: int = 0, unattended: bool = False) -> None:
        chosen = [files.existing(str(path.absolute())) for path in paths]
        opened = files.sorted_out(chosen) if chosen else None
        self.socket, self._unattended = _listening(port), unattended
        port, token = self.socket.getsockname()[1], secrets.token_urlsafe(24)
        self.address = f"http://{LOOPBACK}:{port}/?token={token}"
        self.session = Session()
        self.actions = Actions(self.session)
        if opened:
            self.session.open(opened)
        config = uvicorn.Config(
            application(self.session, self.actions, token, port),
            log_config=None,  # a double click gives no console to write to
            access_log=False,
            lifespan="off",
            ws="none",
            proxy_headers=False,
            timeout_graceful_shutdown=2,
        )
        super().__init__(config)

    def stay_open(self) -> None:
        try:
            self.run([self.socket])
        finally:
            self.session.close()

    async def on_tick(self, counter: int) -> bool:
        patience = _AFTER_LEAVING if self.actions.left else _FORGOTTEN
        deserted = self._unattended and time.monotonic() - self.actions.heard > patience
        return await super().on_tick(counter) or self.actions.done or deserted

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await asyncio.to_thread(self.session.close)  # which ends the requests that wait on it
        await super().shutdown(sockets)


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        message = f"Port {port} cannot be used ({str(error.strerror).partition(' (')[0]})."
        raise InputError(Problem(message, "Choose another, or leave --port out.")) from None


def show(window: Window, browser: bool, tell: Callable[[str], None]) -> None:
    gc.enable()  # the command turns it off, for a run that is soon over
    tell(window.address)
    if browser:
        threading.Thread(target=webbrowser.open, args=(window.address,), daemon=True).start()
    window.stay_open()


def double_click() -> None:
    """The entry point of `check-design-app`. Files that are dropped on its icon are opened."""
    try:
        window = Window(list(map(Path, sys.argv[1:])), unattended=True)
        show(window, True, lambda address: print(address, flush=True))
    except Exception as error:
        said = str(error) if isinstance(error, InputError) else crashes.explained(error)
        if sys.platform == "win32":
            import ctypes

            ctypes.windll.user32.MessageBoxW(None, said, "check-design", 0x10)
        print(said, file=sys.stderr)
        sys.exit(crashes.NO_VERDICT)
