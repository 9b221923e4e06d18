"""`python -m tools.regenerate [--picture]` rewrites the committed files that are made from the code."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageChops

from stirfut_xl.hosts.libreoffice.install import install
from stirfut_xl.hosts.libreoffice.office import convert
from stirfut_xl.templates import TEMPLATES, generate
from tools.frames_stub import frames_stub
from tools.reference import ROOT, catalogue, reference


def picture(book: Path, target: Path) -> None:
    """The first sheet as LibreOffice prints it. Needs pdftoppm."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        install(folder / "profile")
        printed = convert(folder / "profile", book, "pdf", folder)
        subprocess.run(["pdftoppm", "-r", "110", "-singlefile", "-png", printed, folder / "page"], check=True)
        page = Image.open(folder / "page.png").convert("RGB")
    page = page.crop((0, 0, page.width, int(page.height * 0.93)))  # without the footer
    left, top, right, bottom = ImageChops.invert(page).getbbox() or (0, 0, *page.size)
    page.crop((left - 15, top - 15, right + 15, bottom + 15)).quantize(128).save(target, optimize=True)


if __name__ == "__main__":
    for template in TEMPLATES:
        (ROOT / f"workbooks/{template}.xlsx").write_bytes(generate(template))
    (ROOT / "docs/functions.md").write_text(reference(), encoding="utf-8", newline="\n")
    (ROOT / "docs/contracts.md").write_text(catalogue(), encoding="utf-8", newline="\n")
    (ROOT / "stirfut_xl/frames/__init__.pyi").write_text(frames_stub(), encoding="utf-8", newline="\n")
    if "--picture" in sys.argv:
        picture(ROOT / "workbooks/repo_arbitrage.xlsx", ROOT / "docs/repo_arbitrage.png")
