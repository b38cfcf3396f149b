"""`make test-install`: installed outside the checkout, ``thermoweb demo`` does the main job."""

import io
import json
import re
import signal
import subprocess
import sys
from zipfile import ZipFile

import pytest
import requests
from pypdf import PdfReader

from tests.support.process import Process, wait_until
from tests.support.site import ROOT, clean_environment

pytestmark = pytest.mark.install
UV = [sys.executable, "-m", "uv", "--quiet"]


def wheel(folder):
    subprocess.run([*UV, "build", "--out-dir", folder, ROOT], check=True)  # By way of the sdist.
    (built,) = folder.glob("*.whl")
    roots = {name.partition("/")[0] for name in ZipFile(built).namelist()}
    assert {root for root in roots if not root.endswith(".dist-info")} == {"calc", "thermoweb"}
    return built


def git_url(folder):
    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=ROOT, text=True).strip()
    return f"git+{ROOT.as_uri()}@{commit}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_installed_demo_marks_work_and_renders_its_sheet(tmp_path, source):
    venv = tmp_path / "venv"
    subprocess.run([*UV, "venv", "--python", sys.executable, venv], check=True)
    install = ["pip", "install", "--python", venv, "--constraint", ROOT / "requirements.txt"]
    subprocess.run([*UV, *install, source(tmp_path)], check=True, cwd=tmp_path)
    options = {"env": clean_environment(THERMOWEB_DATA=tmp_path / "data"), "cwd": tmp_path}
    thermoweb = venv / "bin" / "thermoweb"

    demo = Process([thermoweb, "demo", "--port", 0], tmp_path / "log", **options)
    try:
        demo.wait_for("Ctrl-C")
        solve = [thermoweb, "solve", "rail-boiler-fuel", "--variant", "37", "--json"]
        values = json.loads(subprocess.check_output(solve, **options))["values"]
        do_the_main_job(demo.output(), values)
    finally:
        demo.stop(signal.SIGINT)
    assert demo.popen.returncode == 0 and "Traceback" not in demo.output(), demo.output()


def do_the_main_job(greeting, values):
    site = re.search(r"is at (http://[^/]+)/", greeting)[1]
    login, password = re.search(r"student +login: (\S+) +password: (\S+)", greeting).groups()
    http = requests.Session()
    http.trust_env = False

    def post(url, data):
        return http.post(url, data | {"csrfmiddlewaretoken": http.cookies["csrftoken"]})

    form = http.get(site)
    assert "Пароль" in form.text
    for asset in re.findall(r'"(/static/[^"]+)"', form.text):
        assert http.get(site + asset).ok
    home = post(form.url, {"username": login, "password": password})
    tasks = (http.get(site + path) for path in re.findall(r'"(/tasks/\d+/)"', home.text))
    task = next(page for page in tasks if 'name="a.net_rate"' in page.text)

    cells = re.findall(r'name="a\.(\w+)"', task.text)
    answers = {f"a.{cell}": str(values[cell]["value"]).replace(".", ",") for cell in cells}
    marked = post(task.url, answers | {"action": "submit", "language": "uk"})
    assert "/submissions/" in marked.url

    def sheet():
        response = http.get(marked.url + "sheet.pdf", allow_redirects=False)
        return response.status_code == 200 and response.content

    pages = PdfReader(io.BytesIO(wait_until(sheet, "the sheet"))).pages
    text = " ".join(page.extract_text() for page in pages)
    assert "правильно" in text.lower() and "100" in text
    verdicts = re.findall(r'class="verdict (\w+)', http.get(marked.url).text)
    assert set(verdicts) == {"correct"}
