"""Writes docs/images/report.png, after `make test`: .venv/bin/python tests/report/make_picture.py"""

import io
import shutil
import subprocess
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]

with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
    report = Path(folder) / "europe.html"
    command = [ROOT / "build/kconnect", "solve", ROOT / "examples/europe.csv", "-k", "3", "--threads", "1"]
    subprocess.run([*command, "-o", report], check=True, capture_output=True)
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--disable-lcd-text"])
    page = browser.new_page(viewport={"width": 1240, "height": 740}, device_scale_factor=1.5)
    page.goto(report.as_uri())
    page.evaluate("map.view.pan(0, 18); showRoutes(...network.named(['Madrid', 'Warsaw']))")
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture = picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3, dither=Image.Dither.NONE)
    picture.save(ROOT / "docs/images/report.png", optimize=True)
