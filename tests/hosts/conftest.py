import os

import pytest

from tests.hosts.wine import Windows


@pytest.fixture(scope="session")
def windows():
    if "STIRFUT_WINE" not in os.environ:
        pytest.skip("STIRFUT_WINE does not name a folder made by .ci/prepare-wine")
    with Windows(os.environ["STIRFUT_WINE"]).booted() as machine:
        machine.install_project()
        yield machine
