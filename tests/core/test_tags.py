from django.template import engines
from django.utils import translation


def test_fixed_wording_follows_the_language_and_its_keys():
    source = '{% fixed n %}{% translate "Home" %} {{ n }}{% endfixed %} {{ other }}'
    template = engines["django"].from_string(source)
    assert template.render({"n": 1, "other": "a"}) == "Home 1 a"
    assert template.render({"n": "<b>", "other": "b"}) == "Home &lt;b&gt; b"
    with translation.override("hi"):
        assert template.render({"n": 1, "other": "c"}) == f"{translation.gettext('Home')} 1 c"
    assert template.render({"n": 1, "other": "d"}) == "Home 1 d"
