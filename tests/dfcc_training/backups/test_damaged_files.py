import pytest
from django.core.management import CommandError, call_command

from core import uploads
from tests.competency.steps import SCAN, certify
from tests.dfcc_training.backups.steps import run


@pytest.mark.parametrize(
    ("harm", "said"),
    [(lambda path: path.write_bytes(SCAN[:9]), "cut short"), (lambda path: path.unlink(), "missing")],
)
def test_verifying_and_backing_up_name_a_damaged_scan(file, world, settings, capsys, harm, said):
    scan = certify(world, world.sm).scan
    harm(next(settings.MEDIA_ROOT.rglob(scan)))
    assert f"{scan}, which is {said}" in run("backup", file)
    with pytest.raises((CommandError, SystemExit)) as failed:
        call_command("verify_audit")
    assert f"{scan}, which is {said}" in "".join(capsys.readouterr()) + str(failed.value)
    uploads.store(SCAN, uploads.SCANS)
    assert scan not in run("verify_audit")
