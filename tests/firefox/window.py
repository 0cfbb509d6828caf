"""What a person does in a window. Each step waits for what it needs, and finds it by its words."""

from django.conf import settings
from django.test import Client
from marionette_driver import Wait, errors

# An open dialog covers the rest of the page.
_FIND = """
const [selector, words] = arguments;
if (document.readyState !== "complete") return null;
const nameOf = (each) => [each.ariaLabel, ...[each, ...(each.labels ?? [])].map((part) => part.textContent)];
return [...(document.querySelector("dialog[open]") ?? document).querySelectorAll(selector)].find(
  (each) => each.checkVisibility() && nameOf(each).join(" ").replace(/\\s+/g, " ").includes(words)
);"""


class Window:
    def __init__(self, driver, site):
        self.driver, self.site = driver, site

    def run(self, script, *arguments):
        return self.driver.execute_script(script, arguments)

    def until(self, condition, what):
        # A script fails if its page is replaced meanwhile.
        wait = Wait(self.driver, timeout=20, interval=0.05, ignored_exceptions=errors.JavascriptException)
        try:
            return wait.until(lambda _: condition())
        except errors.TimeoutException:
            shown = self.run("return document.body.innerText")
            raise AssertionError(f"No {what} at {self.driver.get_url()}:\n{shown}") from None

    def resize(self, width):
        self.driver.set_window_rect(width=width, height=740)
        self.until(lambda: self.run("return window.innerWidth") == width, f"width of {width}")

    def open(self, path, person=None):
        if person:
            client, name = Client(), settings.SESSION_COOKIE_NAME
            client.force_login(person)
            self.forget()
            self.driver.add_cookie({"name": name, "value": client.cookies[name].value})
        self.driver.navigate(self.site + path)

    def forget(self):
        """Leaves the page, and whoever was signed in."""
        self.driver.navigate(f"{self.site}/static/icon.svg")
        self.driver.delete_all_cookies()
        self.run("window.localStorage.clear()")

    def find(self, selector, words=""):
        return self.until(lambda: self.run(_FIND, selector, words), f"{selector} with '{words}'")

    def click(self, selector, words=""):
        target = self.find(selector, words)
        # Marionette would leave it under the menu at the foot of the screen.
        self.run("arguments[0].scrollIntoView({ block: 'center' })", target)
        target.click()

    def press(self, words):
        self.click("a, button, summary, [type=radio], [type=checkbox]", words)

    def fill(self, label, text):
        field = self.find("input, textarea", label)
        field.clear()
        field.send_keys(text)

    def type(self, keys):
        """They go to whatever has the focus."""
        self.driver.actions.sequence("key", "keyboard").send_keys(keys).perform()

    def sees(self, words):
        self.find("main", words)
        self.fits()

    def fits(self):
        beyond = self.run("const page = document.documentElement; return page.scrollWidth - page.clientWidth")
        assert beyond <= 0, f"{self.driver.get_url()} scrolls sideways"
