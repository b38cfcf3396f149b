"""docker-compose.yml, without Docker: its schema, and its own commands run as processes."""

import re
import secrets
import shlex
import subprocess
import sys
from contextlib import ExitStack

import yaml

from tests.factories import make_item
from tests.support.process import Process, free_port, wait_until
from tests.support.site import ROOT, THERMOWEB, Site, clean_environment
from tests.support.students import Student
from thermoweb.courses.models import Sheet

FILE = ROOT / "docker-compose.yml"
RUNNING = ["web", "marking", "sheets", "sheets", "jobs", "scheduler"]  # One is scaled to two.


def services(variables, moved):
    """The services, with variables filled in and container addresses moved to this machine."""

    def value(match):
        name, mark, default = match.groups()
        return variables[name] if mark == "?" else variables.get(name, default)

    text = re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, FILE.read_text())
    for old, new in moved.items():
        assert old in text
        text = text.replace(old, new)
    return yaml.safe_load(text)["services"]


def test_the_file_fits_the_compose_schema():
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    result = subprocess.run([*check, FILE], capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def test_every_lasting_service_has_a_health_check():
    listed = yaml.safe_load(FILE.read_text())["services"]
    checked = {name for name, service in listed.items() if "healthcheck" in service}
    assert checked == {*RUNNING, "postgres", "redis"} == set(listed) - {"migrate"}


class Container:
    def __init__(self, service, folder, data):
        folder.mkdir()
        self._service, self._folder = service, folder
        env = {name: value for name, value in service["environment"].items() if value}
        env["DJANGO_SETTINGS_MODULE"] = "tests.support.served"  # It starts sooner.
        self.env = clean_environment(**env, PYTHONPATH=ROOT, THERMOWEB_DATA=data)

    def _local(self, text):
        return text.replace("/tmp/alive", str(self._folder / "alive"))

    def start(self, command=None):
        program, *arguments = shlex.split(self._local(command or self._service["command"]))
        assert program == "thermoweb"
        return Process([*THERMOWEB, *arguments], self._folder / "log", env=self.env)

    def healthy(self):
        kind, program, *arguments = self._service["healthcheck"]["test"]
        shell = ["sh", "-c", self._local(program)]
        command = shell if kind == "CMD-SHELL" else [sys.executable, *arguments]
        return subprocess.run(command, capture_output=True, env={}).returncode == 0


def test_its_commands_run_a_site(tmp_path, postgres, django_db_blocker, settings):
    settings.SECRET_KEY, port = secrets.token_urlsafe(50), free_port()
    with Site(tmp_path, postgres) as site, ExitStack() as stack:
        variables = {
            "THERMOWEB_URL": "https://thermo.example.edu",
            "THERMOWEB_SECRET_KEY": settings.SECRET_KEY,
            "POSTGRES_PASSWORD": "unused",
        }
        moved = {
            "postgresql://thermoweb@postgres:5432/thermoweb": site.env["DATABASE_URL"],
            "redis://redis:6379/0": site.redis.url,
            "--host 0.0.0.0 --port 8000": f"--host 127.0.0.1 --port {port}",
            "127.0.0.1:8000/": f"127.0.0.1:{port}/",
        }
        listed = services(variables, moved)
        migrate = Container(listed["migrate"], tmp_path / "migrate", site.data)
        for command in (None, "thermoweb check --deploy --fail-level WARNING"):
            process = migrate.start(command)
            assert process.popen.wait(180) == 0, process.output()

        containers = [
            Container(listed[name], tmp_path / f"{name}-{n}", site.data)
            for n, name in enumerate(RUNNING)
        ]
        assert not any(container.healthy() for container in containers)
        with ExitStack() as stopping:
            processes = [container.start() for container in containers]
            for process in processes:
                stack.callback(process.stop)
                stopping.callback(process.popen.terminate)
            for name, container in reversed(list(zip(RUNNING, containers, strict=True))):
                wait_until(container.healthy, f"{name} to be healthy", 180, pause=0.5)
            site.url = f"http://127.0.0.1:{port}"
            with django_db_blocker.unblock(), site.attached():
                do_the_main_job(site)
        assert [process.popen.wait(60) for process in processes] == [0] * len(RUNNING)


def do_the_main_job(site):
    student = Student(site, make_item())
    plain = student.http.get(student.url, allow_redirects=False)
    assert plain.status_code == 301 and plain.headers["Location"].startswith("https://")

    proxied = {"X-Forwarded-Proto": "https", "Origin": "https://thermo.example.edu"}
    student.http.headers.update(proxied)
    pk = student.submit()
    wait_until(Sheet.objects.filter(pk=pk, status="ready").exists, "the sheet")
    sheet = student.http.get(f"{site.url}/submissions/{pk}/sheet.pdf", allow_redirects=False)
    assert sheet.content.startswith(b"%PDF-")
    assert "max-age" in sheet.headers["Strict-Transport-Security"]
    wait_until(lambda: student.http.get(f"{site.url}/health/?strict").ok, "every worker's pulse")
    student.http.close()  # Or the web server would wait for this connection before it stops.
