"""The ``thermoweb`` command as a process."""

import signal
import socket
import subprocess

import psutil
import pytest

from tests.support.process import wait_until
from tests.support.site import ROOT, THERMOWEB, Site, clean_environment


def run(tmp_path, *arguments, **env):
    env = clean_environment(**{"PYTHONPATH": ROOT, "THERMOWEB_DATA": tmp_path / "data"} | env)
    return subprocess.run([*THERMOWEB, *arguments], env=env, capture_output=True, text=True)


def test_a_standalone_command_needs_no_site(tmp_path):
    result = run(tmp_path, "tasks", "--json", DATABASE_URL="nonsense", LC_ALL="C")
    assert "rail-boiler-fuel" in result.stdout
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "env", "cause"),
    [
        (["tasks", "--colour"], {}, "--colour"),
        (["solv"], {}, "Did you mean solve?"),
        (["serve", "--port", "70000"], {}, "not a port"),
        (["serve"], {"REDIS_URL": "localhost:6379"}, "REDIS_URL must be"),
        (["migrate"], {"THERMOWEB_EMAIL_PORT": "smtp"}, "THERMOWEB_EMAIL_PORT must be"),
        (["serve"], {"THERMOWEB_DATA": ROOT / "Makefile" / "data"}, "as the data folder"),
    ],
)
def test_bad_input_gets_one_line(tmp_path, arguments, env, cause):
    result = run(tmp_path, *arguments, **env)
    assert result.returncode != 0 and result.stdout == ""
    assert result.stderr.count("\n") == 1 and cause in result.stderr


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run(tmp_path, "serve", "--port", str(taken.getsockname()[1]))
    assert result.stderr.count("\n") == 1 and "already in use" in result.stderr


def alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_no_process_outlives_serve(tmp_path):
    keys = set()
    with Site(tmp_path, THERMOWEB_SECRET_KEY="") as site:
        for how, status in [(signal.SIGINT, 0), (signal.SIGKILL, -signal.SIGKILL)]:
            site.start()
            wait_until(lambda: site.http().get(site.url + "/health/?strict").ok, "the workers")
            family = site.process.family()
            site.process.popen.send_signal(how)
            assert site.process.popen.wait(60) == status
            wait_until(lambda family=family: not any(map(alive, family)), "all to end", 30)
            assert "Traceback" not in site.log()
            keys.add((site.data / "secret-key").read_text())
    assert len(keys) == 1 and len(keys.pop()) >= 50
