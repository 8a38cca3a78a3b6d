"""Starts Java inside this process, and waits for its work."""

from __future__ import annotations

import contextlib
import functools
import os
import signal
import threading
from pathlib import Path
from typing import Any, Iterator

import jpype

from ._errors import SolveError

_OLDEST_JAVA = 17
_ADVICE = f"install Java {_OLDEST_JAVA} or later, or set JAVA_HOME to it"
# JPype looks for its own jar beside itself, and Debian moves it here.
_DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")
_SPELL_MILLISECONDS = 50
_PYTHON_ERRORS = {
    "org.balkline.scenario.input.BadInput": ValueError,
    "org.balkline.InvalidInputException": ValueError,
    "java.nio.file.InvalidPathException": ValueError,
    "org.balkline.SolveException": SolveError,
    "java.io.UncheckedIOException": OSError,
}

_lock = threading.Lock()
_loader: Any = None
_inherits_java = False
_java_has_ctrl_c = False


def _note_fork() -> None:
    global _inherits_java
    _inherits_java = jpype.isJVMStarted()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def _is_forked() -> bool:
    """Whether Java was started before a fork, which keeps its memory but none of its threads."""
    threads = Path("/proc/self/task")
    if _inherits_java or _loader is not None or not jpype.isJVMStarted() or not threads.is_dir():
        return _inherits_java
    # The fork may have come before this package was imported. A live Java always runs one of these threads.
    for thread in threads.iterdir():
        with contextlib.suppress(OSError):
            if (thread / "comm").read_text().strip() in ("VM Thread", "Signal Dispatch", "Signal Reporter"):
                return False
    return True


def _take_ctrl_c() -> None:
    """A Java that another package started would end the process at Ctrl-C. Only the main thread can undo that."""
    global _java_has_ctrl_c
    if _java_has_ctrl_c and threading.current_thread() is threading.main_thread():
        _java_has_ctrl_c = False
        handler = signal.getsignal(signal.SIGINT)
        if handler is not None:
            signal.signal(signal.SIGINT, handler)


def _start() -> None:
    # With -Xrs, Java leaves Ctrl-C and the other signals to Python.
    flags = ["-Xrs", "-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED"]
    if _DEBIAN_JPYPE.exists() and not (Path(jpype.__file__).parent.parent / _DEBIAN_JPYPE.name).exists():
        jpype.addClassPath(_DEBIAN_JPYPE)
    try:
        jpype.startJVM(*flags, *os.environ.get("JAVA_OPTS", "").split(), interrupt=True)
    except (jpype.JVMNotFoundException, OSError, RuntimeError) as error:
        raise RuntimeError(f"Java does not start ({error}); check JAVA_OPTS, and {_ADVICE}") from None


def _load_jars() -> Any:
    """A class loader of our own also works in a Java that another package started, whatever its class path."""
    global _java_has_ctrl_c
    _java_has_ctrl_c = jpype.isJVMStarted()
    if not jpype.isJVMStarted():
        _start()
    version = jpype.getJVMVersion()[0]
    if version < _OLDEST_JAVA:
        raise RuntimeError(f"this process runs Java {version}; {_ADVICE}")
    jars = sorted(Path(__file__).resolve().with_name("jars").glob("*.jar"))
    if not jars:
        raise RuntimeError("this copy of balkline has no jars; install the wheel that `mvn -Ppython package` builds")
    url = jpype.JClass("java.net.URL")
    urls = jpype.JArray(url)([url(jar.as_uri()) for jar in jars])
    parent = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
    return jpype.JClass("java.net.URLClassLoader")(urls, parent)


@functools.lru_cache(maxsize=None)
def java(name: str) -> Any:
    """A class of Balkline's or of the JDK's. Use it within `running`."""
    return jpype.JClass(name, loader=_loader)


@contextlib.contextmanager
def running() -> Iterator[None]:
    """Makes sure that Java runs, and turns its exceptions into Python's."""
    global _loader
    if _is_forked():
        raise RuntimeError("Java does not survive a fork; start worker processes with the 'spawn' method")
    with _lock:
        if _loader is None:
            _loader = _load_jars()
    _take_ctrl_c()
    if not java("java.lang.Thread").isAttached():
        # Otherwise Java would wait for this thread at exit.
        java("java.lang.Thread").attachAsDaemon()
    try:
        yield
    except jpype.JException as error:
        kind = str(error.getClass().getName())
        if kind == "java.lang.OutOfMemoryError":
            raise MemoryError("Java is out of memory; give it more, as in JAVA_OPTS=-Xmx8g") from None
        if kind in _PYTHON_ERRORS:
            raise _PYTHON_ERRORS[kind](str(error.getMessage())) from None
        raise


def load_vector_api() -> None:
    """Adds the module that the SIMD back end needs to a running Java, without the warning that the flag prints."""
    java("jdk.internal.module.Modules").loadModule("jdk.incubator.vector")


def finish(call: Any) -> Any:
    """The result of a Call. Python handles signals between the spells, and any exception stops the work."""
    try:
        while (result := call.result(_SPELL_MILLISECONDS)) is None:
            pass
        return result
    finally:
        call.cancel()
