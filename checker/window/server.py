"""What the page can ask for. Files leave by a ticket, and never by a path that the page gives."""

import json
import secrets
import time
from collections.abc import AsyncIterator, Awaitable, Callable
from pathlib import Path
from typing import Any, Literal

from pydantic import ValidationError, validate_call
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, HTMLResponse, Response
from starlette.routing import Route
from starlette.types import ASGIApp

from checker import crashes
from checker.version import __version__
from checker.window import dialog, examples, files
from checker.window.answers import Answers
from checker.window.guards import Guard
from checker.window.messages import shown
from checker.window.session import Session
from checker.window.workers import Unwanted
from checker_common.problems import InputError, Problem

MOST_UPLOADED = 200_000_000  # bytes, in all the files of a job
MOST_SAID = 4_000_000  # bytes, in any other request
STATIC = Path(__file__).parent / "static"
# Windows takes these from its registry, where other programs may have changed them.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_LONG_POLL = 20  # s
Handler = Callable[[Request], Awaitable[Response]]


class TooLarge(InputError):
    """More was sent than is taken."""


class Actions:
    """Each method is `POST /api/NAME`, with its arguments as JSON."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.batches: dict[str, Path] = {}
        self.downloads: dict[str, Path] = {}
        self.heard, self.left, self.done = time.monotonic(), False, False

    def about(self) -> dict[str, Any]:
        offered = [{"id": id_, **item._asdict()} for id_, item in examples.OFFERED.items()]
        limits = {"most_uploaded": MOST_UPLOADED, "most_files": files.MOST_FILES}
        return {"version": __version__, "dialog": dialog.available(), "examples": offered} | limits

    def state(self, after: int = -1) -> dict[str, Any]:
        self.heard, self.left = time.monotonic(), False
        return self._session.state(after, _LONG_POLL)

    def view(self) -> dict[str, Any] | None:
        return self._session.view

    def batch(self, add: bool = False) -> dict[str, str]:
        """A place to upload to. What is added to dropped files goes beside them."""
        job, ticket = self._session.job, secrets.token_hex(8)
        beside = job.files.design[0].parent if add and job and not job.on_disk else None
        self.batches[ticket] = beside or self._session.new_folder()
        return {"batch": ticket}

    def open_uploads(self, batch: str, names: list[str], add: bool = False) -> int:
        folder = self.folder_of(batch)
        self._open([files.existing(str(folder / files.plain_name(x))) for x in names], add)
        return self._session.current().number

    def open_paths(self, paths: list[str], add: bool = False) -> None:
        self._open(list(map(files.existing, paths)), add)

    def open_dialog(self, add: bool = False) -> None:
        if paths := dialog.ask():
            self.open_paths(paths, add)

    def open_example(self, name: str) -> None:
        copies = examples.copied(name, self._session.new_folder())
        self._session.open(files.sorted_out(copies), examples.OFFERED[name].rulesets)

    def shut(self) -> None:
        self._session.shut()

    def answer(self, job: int, answers: Answers) -> None:
        self._session.answer(job, answers)

    def check(self) -> None:
        self._session.check()

    def cancel(self) -> None:
        self._session.cancel()

    def plan(self, revised: bool = False) -> Any:
        if revised:
            return self._session.work("Drawing", "revised_plan")
        return self._session.draw("plan")

    def element(self, kind: str = "", id: str = "", revised: bool = False) -> Any:
        if revised:
            return self._session.work("Drawing", "revised_element", kind, id)
        return self._session.draw("element", kind, id)

    def report(self, suffix: str, revised: bool = False) -> dict[str, str]:
        return self._offer(self._session.work("Writing the report", "report", suffix, revised))

    def redesign(
        self, aim: Literal["least-change", "least-cost"] = "least-change", advisories: bool = False
    ) -> Any:
        return self._session.work("Redesigning", "redesign_job", aim, advisories)

    def revised_file(self, suffix: str) -> dict[str, Any]:
        path, notes = self._session.work("Writing the new design", "revised_file", suffix)
        return {**self._offer(path), "notes": notes}

    def workbook(self) -> dict[str, Any]:
        path, notes = self._session.work("Writing the workbook", "workbook")
        return {**self._offer(path), "notes": notes}

    def save_answers(self, beside: bool = False) -> dict[str, str]:
        path = self._session.draw("saved_answers", beside)
        return {"saved": str(path)} if beside else self._offer(path)

    def leave(self) -> None:
        self.heard, self.left = time.monotonic(), True

    def quit(self) -> None:
        self.done = True

    def folder_of(self, batch: str) -> Path:
        if batch not in self.batches:
            raise InputError(Problem("These files are no longer here.", "Drop them again."))
        return self.batches[batch]

    def _open(self, paths: list[Path], add: bool) -> None:
        old = self._session.current().files if add else None
        opened = files.with_added(old, paths) if old else files.sorted_out(paths)
        self._session.open(opened, keep_answers=add)

    def _offer(self, path: Path) -> dict[str, str]:
        self.downloads[ticket := secrets.token_hex(8)] = path
        return {"download": ticket, "name": path.name}


def application(session: Session, actions: Actions, token: str, port: int) -> ASGIApp:
    names = [x for x in vars(Actions) if not x.startswith("_") and x != "folder_of"]
    calls = {name: validate_call(getattr(actions, name)) for name in names}
    static = {path.name: path for path in STATIC.iterdir() if path.suffix in _TYPES}

    async def page(request: Request) -> Response:
        return HTMLResponse((STATIC / "index.html").read_text("utf-8").replace("{token}", token))

    async def asset(request: Request) -> Response:
        path = static.get(request.path_params["name"])
        return FileResponse(path, media_type=_TYPES[path.suffix]) if path else Response(None, 404)

    async def download(request: Request) -> Response:
        path = actions.downloads.get(request.path_params["ticket"])
        return FileResponse(path, filename=path.name) if path else Response(None, 404)

    async def call(request: Request) -> Response:
        if (action := calls.get(request.path_params["name"])) is None:
            return Response(None, 404)
        body = b"".join([chunk async for chunk in _limited(request, MOST_SAID)])
        try:
            arguments = dict(json.loads(body or b"{}"))
        except (ValueError, TypeError, RecursionError):
            raise InputError(Problem("The request cannot be read.", "Reload the page.")) from None
        return await run_in_threadpool(lambda: _json(action(**arguments)))

    async def upload(request: Request) -> Response:
        folder = actions.folder_of(request.query_params.get("batch", ""))
        await _store(request, folder / files.plain_name(request.query_params.get("name", "")))
        return _json(None)

    def telling(handler: Handler) -> Handler:
        async def handle(request: Request) -> Response:
            try:
                return await handler(request)
            except (Unwanted, ClientDisconnect):
                return _json({"problems": []}, 409)
            except Exception as error:
                status = 413 if isinstance(error, TooLarge) else 400
                return _json({"problems": shown(_problems(error), session.job)}, status)

        return handle

    routes = [
        Route("/", page),
        Route("/static/{name}", asset),
        Route("/download/{ticket}", download),
        Route("/upload", telling(upload), methods=["POST"]),
        Route("/api/{name}", telling(call), methods=["POST"]),
    ]
    return Guard(Starlette(routes=routes), token, port)


def _json(value: Any, status: int = 200) -> Response:
    return Response(json.dumps(value, separators=(",", ":")), status, media_type="application/json")


def _problems(error: Exception) -> tuple[Problem, ...]:
    if isinstance(error, InputError):
        return error.problems
    if isinstance(error, ValidationError):
        faults = ((" ".join(map(str, item["loc"])), item["msg"]) for item in error.errors())
        return tuple(Problem(f"This cannot be used ({at}): {said}.") for at, said in faults)
    return (Problem(crashes.explained(error)),)


async def _limited(request: Request, most: int) -> AsyncIterator[bytes]:
    """The stated length is only a courtesy, so what comes is counted too."""
    refusal = TooLarge(
        Problem(
            "This is more than the page can take.",
            f"Files of over {MOST_UPLOADED // 10**6} MB in all must be opened from disk.",
        )
    )
    stated, size = request.headers.get("content-length", ""), 0
    if stated.isdecimal() and int(stated) > most:
        raise refusal
    async for chunk in request.stream():
        if (size := size + len(chunk)) > most:
            raise refusal
        yield chunk


async def _store(request: Request, path: Path) -> None:
    """Whole or not at all, since an earlier copy may be being watched."""
    sizes = [other.stat().st_size for other in path.parent.iterdir() if other != path]
    if len(sizes) >= files.MOST_FILES:
        raise TooLarge(Problem(f"A job has up to {files.MOST_FILES} files.", "Choose fewer."))
    draft = path.with_name(f".{secrets.token_hex(8)}")
    try:
        with draft.open("xb") as file:
            async for chunk in _limited(request, MOST_UPLOADED - sum(sizes)):
                file.write(chunk)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
