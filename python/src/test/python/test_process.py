"""How Java behaves inside a Python process. Each test has a process of its own."""

import os
import subprocess
import sys
import textwrap

import pytest

PRELUDE = """
import os, signal, threading, time
import balkline, jpype
DAY = {"horizon": 5, "arrival_rate": 1, "service": {"mean": 1}, "join_probability": "max(1 - n/50, 0)"}
"""


def run(program: str, **environment: str) -> str:
    """What the program prints. It must end by itself, with no message."""
    done = subprocess.run(
        [sys.executable, "-c", PRELUDE + textwrap.dedent(program)],
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
        timeout=90,
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()


def test_ctrl_c_stops_the_solve_and_python_goes_on() -> None:
    program = """
        signal.signal(signal.SIGINT, signal.default_int_handler)
        balkline.solve(DAY)
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            balkline.solve(DAY, joined=1800000, horizon=600000, arrival_rate=4.5, servers=3, engine="counts")
        except KeyboardInterrupt:
            print("interrupted")
        threads = jpype.JClass("java.lang.Thread")
        for thread in threads.getAllStackTraces().keySet():
            if thread.getName() == "balkline-python":
                thread.join(20000)
                assert not thread.isAlive()
        print(len(balkline.solve(DAY)))
    """
    assert run(program) == "interrupted\n101"


def test_java_that_another_package_started() -> None:
    program = """
        jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"])
        print(balkline.solve(DAY).attrs["backend"])
    """
    assert run(program) == "native"


def test_ctrl_c_in_a_java_that_another_package_started() -> None:
    program = """
        signal.signal(signal.SIGINT, signal.default_int_handler)
        jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"])
        balkline.solve(DAY)
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            balkline.solve(DAY, joined=1800000, horizon=600000, arrival_rate=4.5, servers=3, engine="counts")
        except KeyboardInterrupt:
            print("interrupted", len(balkline.solve(DAY)))
    """
    assert run(program) == "interrupted 101"


@pytest.mark.parametrize("in_child", ["pass", "importlib.reload(balkline._jvm)"], ids=["imported", "imported later"])
def test_a_fork_of_a_java_that_another_package_started(in_child: str) -> None:
    program = f"""
        import importlib
        jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"])
        if os.fork() == 0:
            {in_child}
            try:
                balkline.solve(DAY)
            except RuntimeError as error:
                print(error, flush=True)
            os._exit(0)
        os.wait()
    """
    assert "'spawn'" in run(program)


def test_a_back_end_that_is_named_and_does_not_work_fails() -> None:
    program = """
        try:
            balkline.solve(DAY, backend="simd")
        except balkline.SolveError as error:
            print(error)
    """
    assert "C2" in run(program, JAVA_OPTS="-XX:TieredStopAtLevel=1")


def test_a_fork_is_refused_rather_than_hang() -> None:
    program = """
        balkline.solve(DAY)
        if os.fork() == 0:
            try:
                balkline.solve(DAY)
            except RuntimeError as error:
                print(error, flush=True)
            os._exit(0)
        os.wait()
    """
    assert "'spawn'" in run(program)


def test_java_opts_reach_java() -> None:
    program = """
        balkline.solve(DAY)
        print(jpype.JClass("java.lang.System").getProperty("shop"))
    """
    assert run(program, JAVA_OPTS="-Xmx200m -Dshop=bakery") == "bakery"


def test_a_locale_that_is_not_installed() -> None:
    program = r"""
        import json, tempfile
        with tempfile.NamedTemporaryFile("w", suffix="caf\u00e9.json") as file:
            json.dump(DAY, file)
            file.flush()
            print(len(balkline.solve(file.name)))
    """
    assert run(program, LANG="xx_XX.UTF-8", LC_ALL="", LC_CTYPE="") == "101"
