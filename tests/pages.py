"""Driving pages with the test client."""

import html

from django.utils.html import strip_tags

from tests.world import PASSWORD


def text_of(response):
    return " ".join(html.unescape(strip_tags(response.content.decode())).split())


def review_and_sign(client, url, entered, password=PASSWORD):
    review = client.post(url, entered)
    assert "statement" in review.context, text_of(review)
    carried = {}
    for name, value in review.context["carried"]:
        carried.setdefault(name, []).append(value)
    proof = {"step": "sign", "password": password, "reviewed": review.context["statement"].digest}
    return client.post(url, carried | proof)
