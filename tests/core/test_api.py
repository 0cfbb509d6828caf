"""What holds for every route."""

import json
import re

import pytest
from django.core.management import call_command

from core.staff.roles import Role
from tests.competency.roster.steps import covered, roster
from tests.world import also_appoint

DUTY = {"employee_id": "1", "post": "SM", "starts": "2027-03-09T06:00", "ends": "2027-03-09T14:00"}
AWKWARD = [
    "a\0",
    "\ud800",
    10**30,
    2**62,
    -1,
    1.5,
    "9999-12-31",
    "0001-01-01T00:00+23:00",
    "²",
    [[]],
    {"a": 1},
]


@pytest.fixture(scope="module")
def schema(tmp_path_factory):
    """Made with no warning, and valid."""
    file = tmp_path_factory.mktemp("schema") / "schema.json"
    call_command("spectacular", "--fail-on-warn", "--validate", "--format=openapi-json", f"--file={file}")
    return json.loads(file.read_text())


def operations(schema):
    return [(method, path, each) for path, found in schema["paths"].items() for method, each in found.items()]


def shape_of(schema, holder):
    shape = holder.get("content", {}).get("application/json", {}).get("schema", {})
    return schema["components"]["schemas"].get(shape.get("$ref", "").rpartition("/")[2], shape)


def query_of(operation):
    return [each["name"] for each in operation.get("parameters", []) if each["in"] == "query"]


def test_names_lists_and_errors_have_one_style(schema):
    for _method, path, operation in operations(schema):
        assert re.fullmatch(r"/api/v1/(([a-z-]+|\{\w+\})/)+", path)
        assert all(re.fullmatch("[a-z]+(_[a-z]+)*", name) for name in query_of(operation)), path
        assert {"400", "401", "403", "404", "405", "409", "429"} <= operation["responses"].keys()
        for response in operation["responses"].values():
            assert shape_of(schema, response).get("type") != "array", path
    for name, shape in schema["components"]["schemas"].items():
        assert all(re.fullmatch("[a-z0-9]+(_[a-z]+)*", field) for field in shape.get("properties", {})), name


def test_a_time_of_day_is_described_as_having_no_offset(schema):
    assert '"format": "time"' not in json.dumps(schema)
    pattern = schema["components"]["schemas"]["StationShift"]["properties"]["starts"]["pattern"]
    times = ["06:00", "22:30:00", "24:00", "06:00:00+05:30"]
    assert [time for time in times if re.search(pattern, time)] == ["06:00", "22:30:00"]


@pytest.mark.slow
def test_no_awkward_value_breaks_a_route(schema, world, api_of):
    """Each value goes in every field at once, since each field is read whatever the others hold."""
    roster(world, covered(world))
    also_appoint(world.ti, Role.PRINCIPAL, world.institute)
    also_appoint(world.ti, Role.AUDITOR, world.unit)
    officer, admin = api_of(world.ti), api_of(world.admin)
    broken = []
    for method, path, operation in operations(schema):
        api = admin if re.match("/api/v1/(people|places|appointments|settings)/", path) else officer
        api.raise_request_exception = False
        fields = shape_of(schema, operation.get("requestBody", {})).get("properties", {})
        names = [name for name in query_of(operation) if name != "page"]
        asked = [(re.sub(r"\{\w+\}", part, path), {}, {}) for part in ("9" * 30, "%00") if "{" in path]
        for value in AWKWARD if fields or len(names) > 1 else ():
            query = dict.fromkeys(names, str(value).encode(errors="surrogatepass"))
            asked.append((re.sub(r"\{\w+\}", "1", path), query, dict.fromkeys(fields, value)))
        for url, query, body in asked:
            response = api.generic(method, url, json.dumps(body), "application/json", query_params=query)
            if response.status_code >= 500:
                broken.append((method, url, query, body))
    assert not broken


def test_errors_from_outside_a_route_have_the_same_shape(world, api_of, settings):
    api, url = api_of(world.ti), "/api/v1/eligibility/"
    answers = [
        (api.get("/api/v1/nothing/"), 404, "not_found"),
        (api.post(url.rstrip("/"), {}), 404, "not_found"),
        (api.get("/api/v1/people/?page=9"), 404, "not_found"),
        (api.put(url, {}), 405, "method_not_allowed"),
        (api.post(url, "duties", content_type="text/plain"), 415, "unsupported_media_type"),
        (api.post(url, "[" * 100_000, content_type="application/json"), 400, "parse_error"),
        (api.post(url, b"\xff", content_type="application/json"), 400, "parse_error"),
        (api.get("/api/v1/people/?q=%00"), 400, "invalid"),
        (api.get("/api/v1/duties/?blocked=maybe"), 400, "invalid"),
        (api.get("/api/v1/slips/1/pdf/", headers={"Accept": "application/pdf"}), 404, "not_found"),
    ]
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 1
    answers.append((api.post(url, {"a": 1, "b": 2, "c": 3}, format="multipart"), 413, "too_large"))
    for response, status, code in answers:
        error = response.json()["error"]
        assert (response.status_code, error["code"], list(error)) == (
            status,
            code,
            ["code", "message", "fields"],
        )


def test_a_fault_within_a_list_is_named_by_its_place(world, api_of):
    duties = [DUTY, DUTY | {"post": "King"}, 7]
    fields = api_of(world.ti).post("/api/v1/eligibility/", {"duties": duties}).json()["error"]["fields"]
    assert list(fields) == ["duties.1.post", "duties.2"]


def test_the_docs_ask_for_nothing_from_another_site(db, client):
    addresses = re.findall(r'(?:src|href)="([^"]+)"', client.get("/api/v1/docs/").content.decode())
    assert addresses
    for address in addresses:
        assert re.match("/[^/]", address)
        assert client.get(address).status_code == 200
