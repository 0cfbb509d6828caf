"""A form as a browser would send it."""

from html.parser import HTMLParser

from django.test import Client


class _Forms(HTMLParser):
    def __init__(self):
        super().__init__()
        self.found, self._open, self._textarea, self._select = [], None, None, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, kind = given.get("name"), given.get("type")
        if tag == "form" and given.get("method") == "post":
            self._open = {}
            self.found.append((given.get("action"), self._open))
        elif self._open is None:
            return
        elif tag == "input" and name and kind != "file":
            is_box = kind in ("checkbox", "radio")
            if not is_box or "checked" in given:
                self._open.setdefault(name, []).append(given.get("value", "on" if is_box else ""))
        elif tag == "textarea":
            self._textarea = self._open[name] = [""]
        elif tag == "select":
            self._select = name
        elif tag == "option" and self._select and (self._select not in self._open or "selected" in given):
            self._open[self._select] = [given.get("value", "")]

    def handle_data(self, data):
        if self._textarea:
            self._textarea[0] += data.removeprefix("\n").replace("\n", "\r\n")

    def handle_endtag(self, tag):
        self._textarea = None
        if tag == "select":
            self._select = None
        elif tag == "form":
            self._open = None


def forms_of(response):
    """The address and fields of each form in the page's own content."""
    reader = _Forms()
    reader.feed(response.text.partition("<main")[2].partition("</main>")[0])
    return reader.found


def form_of(response):
    return forms_of(response)[0][1]


def browser_of(person=None):
    client = Client(enforce_csrf_checks=True)
    if person:
        client.force_login(person)
    return client
