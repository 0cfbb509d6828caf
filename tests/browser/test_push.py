"""The browser's push service is a mock, so the browser calls no real one."""

import json

import pytest
from playwright.sync_api import expect

from core.notices.models import Device

pytestmark = pytest.mark.browser

SUBSCRIBING = """
Notification.requestPermission = async () => localStorage.getItem("answer");
const held = { toJSON: () => (%s), unsubscribe: async () => localStorage.removeItem("subscribed") };
PushManager.prototype.getSubscription = async () => (localStorage.getItem("subscribed") ? held : null);
PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
  localStorage.setItem("subscribed", applicationServerKey.length);
  return held;
};
"""
PUSH_THEN_TAP = """async (data) => {
  const seen = {};
  ExtendableEvent.prototype.waitUntil = () => {};
  registration.showNotification = async (title, options) => Object.assign(seen, { title }, options);
  clients.openWindow = async (address) => (seen.opened = address);
  dispatchEvent(new PushEvent("push", { data }));
  const notification = { data: seen.data, close() {} };
  dispatchEvent(Object.assign(new ExtendableEvent("notificationclick"), { notification }));
  return seen;
}"""


def test_the_button_subscribes_and_signing_out_ends_it(world, visit, push_service):
    page, given = (
        visit(world.sm, "/notices/", service_workers="allow"),
        dict(push_service.phone().subscription),
    )
    page.add_init_script(SUBSCRIBING % json.dumps({"endpoint": given.pop("endpoint"), "keys": given}))
    page.goto("/notices/channels/")
    button = page.get_by_role("button", name="Notify this phone")
    button.click()
    expect(page.get_by_text("Notifications are not allowed")).to_be_visible()
    page.evaluate("localStorage.setItem('answer', 'granted')")
    button.click()
    expect(page.get_by_text("This phone", exact=True)).to_be_visible()
    expect(button).to_be_hidden()
    assert (Device.objects.get().auth, page.evaluate("localStorage.subscribed")) == (given["auth"], "65")

    page.evaluate("""document.querySelector("form[action='/sign-out/']").requestSubmit()""")
    page.wait_for_url("**/sign-in/**")
    page.wait_for_function("() => !localStorage.subscribed")
    assert not Device.objects.exists()


def test_the_worker_shows_a_push_and_opens_only_our_own_pages(world, visit, live_server):
    page = visit(world.sm, "/notices/", service_workers="allow")
    page.evaluate("navigator.serviceWorker.ready")
    [worker] = page.context.service_workers
    message = {"title": "For Asha", "body": "Stopped", "url": "/notices/7/", "tag": "a"}
    seen = worker.evaluate(PUSH_THEN_TAP, json.dumps(message))
    assert (seen["title"], seen["body"], seen["tag"]) == ("For Asha", "Stopped", "a")
    assert seen["opened"] == f"{live_server.url}/notices/7/"
    assert worker.evaluate(PUSH_THEN_TAP, '{"url": "https://other.example/"}')["opened"] == "/notices/"
    assert worker.evaluate(PUSH_THEN_TAP, "not JSON")["title"] == "DFCC Training"
