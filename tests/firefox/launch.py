"""Starts a stock Firefox. Playwright needs a build of its own, so Mozilla's Marionette drives this one."""

import json
import os
import subprocess
from contextlib import contextmanager

from marionette_driver import Wait
from marionette_driver.marionette import Marionette

PREFERENCES = {
    # None of Firefox's own traffic.
    "app.normandy.enabled": False,
    "app.update.disabledForTesting": True,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "browser.safebrowsing.downloads.enabled": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "browser.startup.homepage_override.mstone": "ignore",
    "browser.startup.page": 0,
    "browser.topsites.contile.enabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.getAddons.cache.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    # Whatever is left can look up no name but localhost, and has no proxy to do it instead.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    # All journeys share one profile, and a worker would go on fetching after its test had ended.
    "dom.serviceWorkers.enabled": False,
    # Any free port, script errors in the log, scroll bars as on a phone, and the style sheet below.
    "marionette.port": 0,
    "browser.dom.window.dump.enabled": True,
    "ui.useOverlayScrollbars": 1,
    "toolkit.legacyUserProfileCustomizations.stylesheets": True,
}
# The tool bars keep a window wider than a phone.
NO_TOOL_BARS = ":root, body { min-width: 0 !important } #navigator-toolbox { display: none !important }"


class Firefox:
    def __init__(self, driver, log):
        self.driver, self._log = driver, log

    def script_errors(self, site):
        """Those since the last call."""
        return [line for line in self._log.readlines() if line.startswith(f"JavaScript error: {site}")]


def _write_profile(folder):
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in PREFERENCES.items()]
    (folder / "user.js").write_text("\n".join(lines))
    (folder / "chrome").mkdir()
    (folder / "chrome" / "userChrome.css").write_text(NO_TOOL_BARS)


@contextmanager
def running(program, folder):
    _write_profile(folder)
    log, port = folder / "output.log", folder / "MarionetteActivePort"
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", folder]
    # A released Firefox heeds the address of its settings service only with this variable.
    environment = os.environ | {"HOME": str(folder), "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
    with (
        log.open("w") as output,
        log.open(errors="replace") as written,
        subprocess.Popen(command, env=environment, stdout=output, stderr=output) as process,
    ):
        try:
            Wait(None, timeout=120).until(lambda _: process.poll() is not None or _text_of(port))
            assert process.poll() is None, f"Firefox did not start: {written.read()}"
            driver = Marionette(port=int(_text_of(port)))
            driver.start_session()
            yield Firefox(driver, written)
            driver.delete_session()
        finally:
            process.terminate()


def _text_of(path):
    return path.read_text() if path.exists() else ""
