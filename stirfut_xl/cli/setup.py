"""The commands that set up a spreadsheet program, and check it."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Annotated

import typer

from stirfut_xl.cli.doctor import host_findings, python_findings, report_lines
from stirfut_xl.cli.terminal import fail, say
from stirfut_xl.hosts.choice import HOSTS, installed_hosts, present_program
from stirfut_xl.hosts.host import Finding


class _Hosts(StrEnum):
    EXCEL = "excel"
    LIBREOFFICE = "libreoffice"
    LITE = "lite"


HostName = Annotated[_Hosts | None, typer.Argument(metavar="[excel|libreoffice|lite]", help="Default: what is found.")]


def install(host_name: HostName = None) -> None:
    """Make the STIR_ functions available in a spreadsheet program. Run it again to upgrade."""
    host = HOSTS[host_name] if host_name else present_program()
    for path in host.install():
        say(f"Wrote {path}")
    if not _show(finding for finding in host.findings() if finding.caution or not finding.ok):
        fail("The functions will not work until that is fixed.")
    say(host.next_steps)


def uninstall(host_name: HostName = None) -> None:
    """Remove what install wrote, and nothing else."""
    hosts = [HOSTS[host_name]] if host_name else installed_hosts()
    removed = [path for host in hosts for path in host.uninstall()]
    say("\n".join(f"Removed {path}" for path in removed) or "There was nothing to remove.")


def doctor(host_name: HostName = None) -> None:
    """Check the set-up, run every function's example, and say what to fix. Exits 1 if anything fails."""
    say("python", "bold")
    healthy = _show(python_findings())
    for host in [HOSTS[host_name]] if host_name else installed_hosts() or [present_program()]:
        say(host.name, "bold")
        healthy &= _show(host_findings(host))
    if not healthy:
        fail("Fix what is marked FAIL. If that does not help, paste this report into a bug report.")
    say("All is well.")


def _show(findings: Iterable[Finding]) -> bool:
    """Print each finding as it comes. True if all are ok."""
    healthy = True
    for finding in findings:
        say("\n".join(report_lines(finding)), "" if finding.ok else "red")
        healthy &= finding.ok
    return healthy
