import json
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection
from moto.server import ThreadedMotoServer

from tests.factories import make_assistant, make_item, make_student, make_user, submit_marked
from tests.support.site import Site
from thermoweb.accounts.models import User
from thermoweb.courses.models import Sheet
from thermoweb.ops.backup.write import stored_files


def contents():
    rows = {
        model._meta.label: list(model._base_manager.order_by("pk").values())
        for model in apps.get_models(include_auto_created=True)
    }
    return rows, {name: default_storage.open(name).read() for name in stored_files()}


@pytest.fixture(scope="module")
def backed_up(tmp_path_factory, django_db_blocker):
    """A backup of a site on SQLite, and what that site held."""
    folder = tmp_path_factory.mktemp("backup")
    with Site(folder) as site, django_db_blocker.unblock(), site.attached():
        call_command("migrate", verbosity=0)
        item = make_item()
        make_assistant(item.assignment.course, "ТЕ-21")
        student = make_student(item.assignment.course, name="Приклад Мар’яна")
        submit_marked(student, item, net_rate=4.393, conclusion='Два рядки,\r\n"лапки" і 🔥')
        default_storage.save("attachments/1/скан.pdf", ContentFile(bytes(range(256))))
        assert Sheet.objects.get().status == "ready"
        result = site.run("backup", folder / "site.zip")
        assert result.returncode == 0, result.stderr
        return folder / "site.zip", contents()


@pytest.fixture
def empty_site(tmp_path, django_db_blocker, monkeypatch):
    monkeypatch.setenv("THERMOWEB_SECRET_KEY", "kept")
    with Site(tmp_path) as site, django_db_blocker.unblock(), site.attached():
        yield site


@pytest.fixture
def s3(monkeypatch):
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    for name in ("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY"):
        monkeypatch.setenv(name, "placeholder")
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    monkeypatch.setenv("AWS_DEFAULT_REGION", "us-east-1")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    endpoint = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    yield {"THERMOWEB_S3_BUCKET": "thermoweb", "THERMOWEB_S3_ENDPOINT": endpoint}
    server.stop()


def test_a_site_moves_to_postgresql_and_s3(backed_up, tmp_path, postgres, s3, django_db_blocker):
    backup, before = backed_up
    with Site(tmp_path, postgres, **s3) as site, django_db_blocker.unblock(), site.attached():
        default_storage.bucket.create()
        result = site.run("restore", backup)
        assert result.returncode == 0, result.stderr
        assert connection.vendor == "postgresql" and not (site.data / "files").exists()
        assert contents() == before

        call_command("backup", tmp_path / "again.zip")
        assert set(ZipFile(tmp_path / "again.zip").namelist()) == set(ZipFile(backup).namelist())
        newcomer = make_user()  # The sequences go on from the restored rows.
        assert newcomer == User.objects.latest("pk")


def test_a_site_is_restored_once_and_never_over_another(backed_up, empty_site):
    backup, before = backed_up
    assert backup.stat().st_mode & 0o777 == 0o600
    call_command("restore", backup)
    assert contents() == before
    with pytest.raises(CommandError, match="already has accounts"):
        call_command("restore", backup)
    with pytest.raises(CommandError, match="exists already"):
        call_command("backup", backup)


def rewritten(backup, path, migrations, skip=""):
    with ZipFile(backup) as source, ZipFile(path, "w") as copy:
        manifest = json.loads(source.read("manifest.json"))
        manifest["migrations"] = migrations(manifest["migrations"])
        copy.writestr("manifest.json", json.dumps(manifest))
        for name in source.namelist():
            if not name.startswith(("manifest", *skip.split())):
                copy.writestr(name, source.read(name))
    return path


def test_an_older_backup_is_migrated_and_its_missing_sheets_rendered(backed_up, empty_site):
    def older(migrations):
        return [(app, name) for app, name in migrations if app != "ops" or name < "0002"]

    backup, (rows, _) = backed_up
    old = rewritten(backup, empty_site.folder / "old.zip", older, "tables/ops files/sheets")
    call_command("migrate", verbosity=0)
    call_command("restore", old)
    assert contents()[0]["courses.Result"] == rows["courses.Result"]
    assert Sheet.objects.get().file.read(5) == b"%PDF-"


def test_what_is_no_usable_backup_is_refused_by_name(backed_up, empty_site):
    folder, backup = empty_site.folder, backed_up[0]
    (folder / "cut.zip").write_bytes(backup.read_bytes()[:-500])
    rewritten(backup, folder / "newer.zip", lambda known: [*known, ("ops", "9999_future")])
    for name, cause in [("cut", "not a whole"), ("newer", "newer thermoweb"), ("no", "No such")]:
        with pytest.raises(CommandError, match=cause):
            call_command("restore", folder / f"{name}.zip")
    assert connection.introspection.table_names() == []
