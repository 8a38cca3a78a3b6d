"""Starts Java inside this process, and waits for its work."""

from __future__ import annotations

import contextlib
import functools
import os
import sys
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
_process = 0


def _start() -> None:
    # With -Xrs, Java leaves Ctrl-C and the other signals to Python.
    flags = ["-Xrs", "-XX:-UsePerfData", "--enable-native-access=ALL-UNNAMED"]
    if sys.platform != "linux":
        # A release has no C kernel here, and the next fastest needs this.
        flags.append("--add-modules=jdk.incubator.vector")
    if _DEBIAN_JPYPE.exists() and not (Path(jpype.__file__).parent.parent / _DEBIAN_JPYPE.name).exists():
        jpype.addClassPath(_DEBIAN_JPYPE)
    try:
        jpype.startJVM(*flags, *os.environ.get("JAVA_OPTS", "").split(), interrupt=True)
    except (jpype.JVMNotFoundException, OSError, RuntimeError) as error:
        raise RuntimeError(f"Java does not start ({error}); check JAVA_OPTS, and {_ADVICE}") from None


def _load_jars() -> Any:
    """A class loader of our own also works in a Java that another package started, whatever its class path."""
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
    global _loader, _process
    with _lock:
        if _loader is None:
            _loader, _process = _load_jars(), os.getpid()
    if _process != os.getpid():
        raise RuntimeError("Java does not survive a fork; start worker processes with the 'spawn' method")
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


def finish(call: Any) -> Any:
    """The result of a Call. Python handles signals between the spells, and any exception stops the work."""
    try:
        while (result := call.result(_SPELL_MILLISECONDS)) is None:
            pass
        return result
    finally:
        call.cancel()
