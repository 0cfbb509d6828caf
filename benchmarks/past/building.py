from benchmarks.past import registers, roster, training
from benchmarks.past.filling import run
from core.audit import ledger

# What the other files call `staff`. `n` is the member's number.
_STAFF = """
    CREATE TEMPORARY TABLE staff ON COMMIT DROP AS
    SELECT person.id AS who, substr(employee_id, 2)::int AS n, person.name, post, station.id AS station,
        station.code AS station_code, standing.cadre, standing.last_day < current_date AS lapsed,
        keeper.person_id AS keeper, ti.person_id AS ti
    FROM staff_person person
    JOIN certificates_standing standing ON standing.person_id = person.id
    JOIN staff_place station ON station.id = person.place_id
    JOIN staff_appointment keeper ON keeper.place_id = station.id AND keeper.role = 'keeper'
    JOIN staff_appointment ti ON ti.place_id = station.parent_id AND ti.role = 'ti'
"""


@ledger.writing()
def add_five_years() -> None:
    run("SET LOCAL TIME ZONE 'Asia/Kolkata'")
    # Every key comes from a join, and checking each would take longer than all the rest.
    run("SET LOCAL session_replication_role = replica")
    run(_STAFF)
    run("ANALYZE staff")
    for step in (*roster.STEPS, *registers.STEPS, *training.STEPS):
        step()
