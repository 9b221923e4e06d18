"""Each release's own code, taken from git, says what that release promised."""

import json
import os
import subprocess
import sys
import tarfile
from io import BytesIO
from pathlib import Path

import pytest

from tests.support import ROOT

RELEASES = ["be293d3"]


class Release:
    def __init__(self, folder):
        self.folder = folder

    def python(self, *words, cwd=None, **variables):
        environment = os.environ | variables | {"PYTHONPATH": str(self.folder)}
        command = [sys.executable, *map(str, words)]
        return subprocess.run(command, cwd=cwd or self.folder, env=environment, capture_output=True, check=True).stdout


@pytest.fixture(scope="session", params=RELEASES)
def release(request, tmp_path_factory):
    archive = subprocess.run(["git", "archive", request.param], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this checkout has no commit {request.param}")
    folder = tmp_path_factory.mktemp(request.param)
    with tarfile.open(fileobj=BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    return Release(folder)


@pytest.fixture(scope="session")
def surface(release):
    found = json.loads(release.python(Path(__file__).with_name("surface.py")))
    assert Path(found["package"]).is_relative_to(release.folder)
    return found
