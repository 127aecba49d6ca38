"""The one `hpz serve` process behind all calls."""

import atexit
import contextlib
import json
import os
import shutil
import subprocess
import threading
from collections.abc import Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from pathlib import Path

BAD_INPUT = 2


class HpzError(RuntimeError):
    """hpz gave no result."""


class InputError(HpzError, ValueError):
    """hpz refused a model or an option."""


@dataclass(frozen=True)
class Reply:
    exit_code: int
    out: str
    err: str


def _program() -> list[str]:
    named = os.environ.get("HPZ")
    if named:
        return [named]
    here = Path(__file__).resolve().parent
    jar = here / "hpz.jar"
    if not jar.is_file():
        # An editable installation runs the checkout.
        return [str(here.parents[2] / "hpz")]
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    if java is None:
        raise HpzError(f"found no java {'in JAVA_HOME' if home else 'on the PATH'}; install Java 17 or later")
    options = os.environ.get("HPZ_JAVA_OPTS", "").split()
    chosen = [*options, *(os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"))]
    collector = [] if any("-XX:+Use" in text and "GC" in text for text in chosen) else ["-XX:+UseParallelGC"]
    # The JVM's own messages must stay out of the replies.
    quiet = ["-Xlog:disable", "-Xlog:all=warning:stderr", "-XX:+DisplayVMOutputToStderr"]
    return [java, *collector, *quiet, *options, "-jar", str(jar)]


def _place() -> tuple[int, Path]:
    return os.getpid(), Path.cwd()


class _Server:
    def __init__(self) -> None:
        self.place = _place()
        command = [*_program(), "serve"]
        try:
            # In a session of its own it does not hear the terminal's Ctrl-C, which would end it.
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
        except OSError as error:
            raise HpzError(f"cannot start {command[0]}: {error.strerror}") from error

    def ask(self, args: Sequence[str]) -> Reply:
        self._send(json.dumps({"args": list(args)}))
        # Another thread reads, so that an interruption cannot lose a part of the reply.
        line: Future[bytes] = Future()
        threading.Thread(target=lambda: line.set_result(self._receive()), daemon=True).start()
        try:
            text = line.result()
        except BaseException:
            self._cancel(line)
            raise
        if not text.endswith(b"\n"):
            raise HpzError(f"the hpz process ended with the code {self.process.wait()}")
        reply = json.loads(text)
        return Reply(reply["exit"], reply["out"], reply["err"])

    def _cancel(self, line: Future[bytes]) -> None:
        self._send("")
        try:
            line.result()
        except BaseException:
            self.stop()
            raise

    def _send(self, line: str) -> None:
        assert self.process.stdin is not None
        # A process that has ended is noticed by its missing reply.
        with contextlib.suppress(BrokenPipeError):
            self.process.stdin.write(line.encode() + b"\n")
            self.process.stdin.flush()

    def _receive(self) -> bytes:
        assert self.process.stdout is not None
        line: bytes = self.process.stdout.readline()
        return line

    def stop(self) -> None:
        self.process.kill()
        with contextlib.suppress(BrokenPipeError), self.process:
            pass


_lock = threading.RLock()
_server: _Server | None = None


def run(args: Sequence[str]) -> Reply:
    """Runs one command. A JVM cannot change its directory, so a change of ours starts a new one."""
    global _server
    with _lock:
        if _server is None or _server.place != _place() or _server.process.poll() is not None:
            close()
            _server = _Server()
        return _server.ask(args)


def close() -> None:
    """Ends the hpz process and frees its memory. The next call starts a new one."""
    global _server
    server, _server = _server, None
    # After a fork, the process is the parent's.
    if server is not None and server.place[0] == os.getpid():
        server.stop()


atexit.register(close)
