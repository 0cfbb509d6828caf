import pytest
from django.template import TemplateSyntaxError, engines
from django.utils.safestring import SafeString

from core.pages import once
from core.staff.models import Person


def piece(text):
    return engines["django"].from_string(text)


def test_a_piece_sees_only_its_own_values():
    page = piece("{% once a=a %}{{ a }}{{ secret }}{% endonce %}")
    assert [page.render({"a": a, "secret": "key"}) for a in "xyx"] == ["x", "y", "x"]


def test_typed_text_is_not_taken_for_the_same_text_marked_safe():
    page = piece("{% once a=a %}{{ a }}{% endonce %}")
    assert [page.render({"a": a}) for a in (SafeString("<b>"), "<b>")] == ["<b>", "&lt;b&gt;"]


def test_only_so_many_are_kept(monkeypatch):
    monkeypatch.setattr(once, "MOST_KEPT", 3)
    page = piece("{% once a=a %}{{ a }}{% endonce %}")
    assert [page.render({"a": a}) for a in range(10)] == list("0123456789")
    assert len(page.template.nodelist[0].kept) <= 3


def test_misuse_is_refused():
    with pytest.raises(TypeError, match="its values"):
        piece("{% once a=a %}{% endonce %}").render({"a": Person(pk=1)})
    with pytest.raises(TemplateSyntaxError):
        piece("{% once a %}{% endonce %}")
