"""Answering a question of any type by keyboard."""

from tests.browser.steps import press_on, type_into


def key_in(page, fields):
    """`fields` are those that the question's form should post."""
    for name, response in fields.items():
        if isinstance(response, str):
            type_into(page, page.locator(f"[name={name}]"), response)
        else:
            for choice in response:
                press_on(page, page.locator(f"[name={name}][value='{choice}']"))
