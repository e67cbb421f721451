"""The Jupyter kernel `gb`, which Jupyter starts as `python -m gb_cas.kernel`."""

import re
import sys
import time
import uuid
from collections.abc import Callable
from typing import Any, ClassVar

from . import Error, Session, __version__

try:
    from ipykernel.kernelapp import IPKernelApp
    from ipykernel.kernelbase import Kernel
except ModuleNotFoundError:
    if __name__ != "__main__":
        raise
    sys.exit("error: gb's kernel needs `ipykernel`, which the extra `jupyter` installs")

Content = dict[str, Any]

#: Progress shows after so many seconds without output, and is redrawn so many seconds apart.
PATIENCE, REDRAW = 1.0, 0.25

#: The grey of the source around an error, which a notebook's pink would swallow.
PALE = "\x1b[38;5;249m"

NAME = r"[^\W\d_][^\W_]*'*"


class _Cell:
    """Turns the events of one running cell into messages."""

    def __init__(self, send: Callable[[str, Content], None], count: int) -> None:
        self.send = send
        self.count = count
        self.due = time.monotonic() + PATIENCE
        self.progress_id: str | None = None

    def show(self, kind: str, content: Any) -> None:
        if kind == "status":
            self.show_progress(content)
            return
        self.clear_progress()
        if kind == "printed":
            self.send("stream", {"name": "stdout", "text": content})
        elif kind == "note":
            self.send("stream", {"name": "stderr", "text": f"-- {content}\n"})
        elif kind == "figure":
            self.send("display_data", {"data": content, "metadata": {}})
        else:
            result = {"data": content, "metadata": {}, "execution_count": self.count}
            self.send("execute_result", result)

    def show_progress(self, status: str) -> None:
        if time.monotonic() >= self.due:
            self.due = time.monotonic() + REDRAW
            message = "update_display_data" if self.progress_id else "display_data"
            self.progress_id = self.progress_id or uuid.uuid4().hex
            self.draw(message, {"text/plain": status})

    def clear_progress(self) -> None:
        self.due = time.monotonic() + PATIENCE
        if self.progress_id:
            self.draw("update_display_data", {})
            self.progress_id = None

    def draw(self, message: str, data: Content) -> None:
        transient = {"display_id": self.progress_id}
        self.send(message, {"data": data, "metadata": {}, "transient": transient})


def _names_at(code: str, cursor: int) -> list[str]:
    """The name at the cursor, and then those of the calls around it, from the inside out."""
    here = [it[0] for it in re.finditer(NAME, code) if it.start() <= cursor <= it.end()]
    calls: list[str] = []
    for bracket in re.finditer(rf"({NAME})? *[({{]|[)}}]", code[:cursor]):
        if bracket[0] in ")}":
            del calls[:1]
        else:
            calls.insert(0, bracket[1] or "")
    return here + [name for name in calls if name]


class GbKernel(Kernel):
    """Runs cells in one `Session`."""

    implementation = "gb"
    implementation_version = __version__
    banner = f"gb {__version__}. Type `help` to begin."
    language_info: ClassVar[Content] = {  # type: ignore[misc]
        "name": "gb",
        "version": __version__,
        "file_extension": ".gb",
        # Of the editor's languages, Lua has gb's comments, strings and most of its keywords.
        "mimetype": "text/x-lua",
        "codemirror_mode": "lua",
        "pygments_lexer": "macaulay2",
    }

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)  # type: ignore[no-untyped-call]
        self.gb = Session()
        # Help has a session of its own, where no builtin has been assigned to.
        self.manual = Session(threads=1)

    def publish(self, message: str, content: Content) -> None:
        self.send_response(self.iopub_socket, message, content)  # type: ignore[no-untyped-call]

    async def do_execute(self, code: str, silent: bool, *_: Any, **__: Any) -> Content:
        count = self.execution_count
        cell = _Cell((lambda *_: None) if silent else self.publish, count)
        try:
            has_left = self.gb._run_cell(code, f"cell {count}", cell.show)
        except Error as error:
            name, message, report = "error", str(error), error.report.replace(PALE, "")
        except KeyboardInterrupt:
            name, message = "interrupted", "your variables are kept"
            report = f"{name}; {message}"
        else:
            payload = [{"source": "ask_exit", "keepkernel": False}] if has_left else []
            done = {"payload": payload, "user_expressions": {}}
            return {"status": "ok", "execution_count": count, **done}
        finally:
            cell.clear_progress()
        failure = {"ename": name, "evalue": message, "traceback": report.splitlines()}
        cell.send("error", failure)
        return {"status": "error", "execution_count": count, **failure}

    async def do_complete(self, code: str, cursor_pos: int) -> Content:
        start, names = self.gb._complete(code[:cursor_pos])
        place = {"cursor_start": start, "cursor_end": cursor_pos}
        return {"status": "ok", "matches": names, "metadata": {}, **place}

    async def do_inspect(self, code: str, cursor_pos: int, *_: Any, **__: Any) -> Content:
        page: list[str] = []

        def keep(kind: str, content: Any) -> None:
            if kind == "printed":
                page.append(content)

        for name in _names_at(code, cursor_pos):
            if not page and name in self.manual._complete(name)[1]:
                self.manual._run_cell(f'help "{name}"', "help", keep)
        data = {"text/plain": "".join(page)} if page else {}
        return {"status": "ok", "found": bool(page), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> Content:
        if self.gb._is_finished(code):
            return {"status": "complete"}
        return {"status": "incomplete", "indent": "    "}


if __name__ == "__main__":
    IPKernelApp.launch_instance(kernel_class=GbKernel)
