"""What about this Python, or this Windows, would keep Excel from calling the functions."""

import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import suppress

from stirfut_xl.hosts.host import Finding

_RIGHT_PYTHON = 'Install the "Windows installer (64-bit)" from python.org, and make a new virtual environment with it.'
_UNSUITABLE_BUILDS = {"win32": "32-bit", "win-arm64": "ARM64"}
_STORE_FOLDER = "\\windowsapps\\"
_SECONDS_TO_START = 120

# Microsoft Defender's rule "Block all Office applications from creating child processes".
_OFFICE_CHILD_RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
_BLOCKING_MODES = ("1", "6")  # block, and warn
_RULES = r"Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_MANAGED_RULES = r"SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
_ASK_FOR_EXCEPTION = "Ask your IT team to allow {program}, or use xlwings Lite, which starts none: stirfut install lite"


def unsuitable_python() -> Iterator[Finding]:
    """Only failures: a Python of the right kind gives none."""
    if build := _UNSUITABLE_BUILDS.get(sysconfig.get_platform()):
        problem = f"this is {build} Python, for which our calculation engine is not built"
        yield Finding("Kind of Python", False, problem, f"{_RIGHT_PYTHON} It serves 32-bit and ARM64 Excel too.")
    # A virtual environment hides where its Python came from, except in base_prefix.
    if any(_STORE_FOLDER in path.lower().replace("/", "\\") for path in (sys.executable, sys.base_prefix)):
        problem = "this is Microsoft Store Python, which writes the add-in to a private folder that Excel cannot see"
        yield Finding("Kind of Python", False, problem, _RIGHT_PYTHON)


def child_process_rule() -> Iterator[Finding]:
    """A caution and not a failure, since an exception for this Python cannot be seen from here."""
    modes = [_machine_setting(rf"{root}\{_RULES}", _OFFICE_CHILD_RULE) for root in (r"SOFTWARE\Policies", "SOFTWARE")]
    managed = _machine_setting(_MANAGED_RULES, "ASRRules").lower().split("|")
    modes += [rule.partition("=")[2] for rule in managed if rule.startswith(_OFFICE_CHILD_RULE)]
    if any(mode.strip() in _BLOCKING_MODES for mode in modes):
        problem = "Microsoft Defender blocks Office from starting a child process, such as Python"
        yield Finding("Child processes", True, problem, _ASK_FOR_EXCEPTION.format(program=sys.executable), caution=True)


def server_start(interpreter: str) -> Finding:
    """Load what the server loads, in a child process, to learn the cause that Excel cannot show."""
    subject = "Python as a child process"
    command = [interpreter, "-P", "-c", "import stirfut_xl.hosts.excel.server, xlwings.com_server"]
    try:
        done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=_SECONDS_TO_START)
    except FileNotFoundError:
        return Finding(subject, False, f"{interpreter} is not there", "Run: stirfut install excel")
    except OSError as error:
        return Finding(subject, False, f"blocked: {error.strerror}", _ASK_FOR_EXCEPTION.format(program=interpreter))
    except subprocess.TimeoutExpired:
        fix = "Ask your IT team whether a virus scanner holds it up."
        return Finding(subject, False, f"did not start in {_SECONDS_TO_START} seconds", fix)
    cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2] or f"stopped with code {done.returncode}"
    fix = "Install stirfut-xl again with pip, in a fresh virtual environment. Then run: stirfut install excel"
    return Finding(subject, done.returncode == 0, cause if done.returncode else "starts", fix)


def _machine_setting(key: str, name: str) -> str:
    if sys.platform == "win32":
        import winreg

        with suppress(OSError), winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, key) as opened:
            return str(winreg.QueryValueEx(opened, name)[0])
    return ""
