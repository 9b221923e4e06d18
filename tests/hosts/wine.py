"""A real Windows Python under Wine, with this project installed from a wheel. .ci/prepare-wine makes the prefix."""

import os
import select
import shutil
import subprocess
import sys
from ast import literal_eval
from contextlib import contextmanager
from pathlib import Path

from stirfut_xl.hosts.excel.vba import SERVER_ARGUMENTS
from tests.support import ROOT

HOME = "Zoë Müller"
ENVIRONMENT = rf"C:\{HOME}\Études & Co\venv"
PYTHON = rf"{ENVIRONMENT}\Scripts\python.exe"
STIRFUT = rf"{ENVIRONMENT}\Scripts\stirfut.exe"
SERVER_COMMAND = f'"{PYTHON}" {SERVER_ARGUMENTS}'
SECONDS_ALLOWED = 300

# Every Python in the environment notes the programs that it starts and the processes that it ends.
WATCHER = """
import sys

def note(event, details):
    if event in ("subprocess.Popen", "os.system", "os.kill"):
        with open(sys.prefix + "/started.log", "a", encoding="utf-8") as log:
            print(event, details[:2], file=log)

sys.addaudithook(note)
"""


class Windows:
    def __init__(self, folder):
        self.drive = Path(folder).absolute() / "prefix/drive_c"
        self.home = self.drive / HOME
        self.environment = self.drive / ENVIRONMENT[3:].replace("\\", "/")
        inherited = {name: os.environ[name] for name in ("PATH", "HOME")}
        self.variables = inherited | {"WINEPREFIX": str(self.drive.parent), "PYTHONIOENCODING": "utf-8"}

    def install_project(self):
        shutil.rmtree(self.home, ignore_errors=True)
        self.home.mkdir()
        build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", self.home]
        subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
        [wheel] = self.home.glob("*.whl")
        self.succeed(r"C:\python\python.exe", "-m", "venv", ENVIRONMENT)
        self.succeed(
            PYTHON, "-m", "pip", "install", "--no-compile", "--no-index", r"--find-links=C:\wheels", wheel.name
        )
        (self.environment / "Lib/site-packages/sitecustomize.py").write_text(WATCHER)

    def run(self, *words):
        quiet = {"stdin": subprocess.DEVNULL, "capture_output": True, "encoding": "utf-8", "errors": "replace"}
        command = [ROOT / ".ci/in-wine", "wine", *words]
        return subprocess.run(command, cwd=self.home, env=self.variables, timeout=SECONDS_ALLOWED, **quiet)

    def succeed(self, *words):
        done = self.run(*words)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def started(self):
        """What has been started or ended since the last look."""
        log = self.environment / "started.log"
        text = log.read_text(encoding="utf-8") if log.exists() else ""
        log.unlink(missing_ok=True)
        return text

    @contextmanager
    def booted(self):
        """Wine's services start once, with no pipe of ours to hold open."""
        quiet = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        try:
            command = [ROOT / ".ci/in-wine", "bash", "-c", "wineserver --persistent && wineboot"]
            subprocess.run(command, env=self.variables, timeout=SECONDS_ALLOWED, check=True, **quiet)
            yield self
        finally:
            subprocess.run(["wineserver", "--kill"], env=self.variables, timeout=SECONDS_ALLOWED, **quiet)

    @contextmanager
    def excel(self):
        """A function that evaluates a line of Python in play_excel.py."""
        shutil.copy(Path(__file__).with_name("play_excel.py"), self.home)
        command = [ROOT / ".ci/in-wine", "wine", PYTHON, "play_excel.py"]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
        with subprocess.Popen(command, cwd=self.home, env=self.variables, **pipes) as process:

            def ask(request):
                print(request, file=process.stdin, flush=True)
                assert select.select([process.stdout], [], [], SECONDS_ALLOWED)[0], f"no answer to {request}"
                return literal_eval(process.stdout.readline())

            try:
                yield ask
                process.stdin.close()
                process.wait(SECONDS_ALLOWED)
            finally:
                process.kill()
