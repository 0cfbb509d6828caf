"""One section's officers and staff, who do at random what they might do on any day."""

from django.db.models import F, Max, Q
from django.utils import timezone

from competency.certificates.services import suspending
from competency.refreshers.bookings import services as refreshers
from competency.refreshers.courses import services as courses
from competency.refreshers.models import Booking
from competency.roster.absences import services as absences
from competency.roster.absences.queries import effect_of
from competency.roster.applications import asking, queries
from competency.roster.applications import services as applications
from competency.roster.duties.batch import fill
from competency.roster.models import Absence, ApplicationState, Duty, Route
from competency.roster.relief.proposal import propose
from competency.roster.relief.scope import openings_for
from competency.roster.relief.services import give_all
from competency.roster.rotation.services import crew_of, fill_by_rotation
from competency.roster.station_setup.services import set_posts
from core.dates import DAY, today
from core.staff.models import Move, Person
from core.staff.orders import services as orders
from core.staff.orders.services import Terms
from tests.competency.medicals.steps import recorded
from tests.competency.roster.year import checks
from tests.competency.roster.year.facts import Career, Ordered
from tests.competency.steps import certify, in_days, issue, suspend
from tests.world import SERVER, signer

AHEAD = 12


class NothingToDo(Exception):
    pass


class Section:
    def __init__(self, world, dice):
        self.world, self.dice, self.ti = world, dice, world.ti
        self.stations, self.careers, self.suspensions = [world.station, world.next_station], {}, {}
        self.filled_to = today()
        self.keeper, self.instructor = world.keeper, world.instructor
        for station in self.stations:
            for code in checks.SHIFTS:
                set_posts(actor=SERVER, station=station, code=code, posts=dict.fromkeys(checks.CADRES, 1))
            for post in ("SM", "MTS") * 5:
                self.recruit(station, post)

    def recruit(self, station, post):
        person = self.world.person(post, place=station, grade="E1" if post == "SM" else "N1")
        last_day = in_days(self.dice.randint(15, 700))
        certify(self.world, person, last_day=last_day)
        self.careers[person.pk] = Career(station.pk, person.cadre, {person.cadre: last_day})

    def pick(self, among):
        if not (among := list(among)):
            raise NothingToDo
        return self.dice.choice(among)

    def anyone(self, test=lambda _career: True):
        """Half the time it is a reliever or someone with changed duties, where faults are likeliest."""
        serving = [pk for pk, career in self.careers.items() if career.serves_on(today()) and test(career)]
        changed = Duty.objects.filter(Q(as_relief=True) | ~Q(state="active"), day__gte=today())
        touched = set(changed.values_list("person", flat=True)) if self.dice.random() < 0.5 else ()
        return Person.objects.get(pk=self.pick([pk for pk in serving if pk in touched] or serving))

    def some_days(self, soonest=0):
        first = in_days(self.dice.randint(soonest, 9))
        return {"first_day": first, "last_day": first + self.dice.randint(0, 5) * DAY}

    def writer(self, station):
        return self.pick([self.ti, self.keeper]) if station == self.world.station else self.ti

    def relievers(self, actor, person, first_day, last_day):
        if self.dice.random() < 0.2:
            return []
        return propose(
            actor, effect_of(actor, person, first_day, last_day).openings, without=[person.pk]
        ).choices

    def rotate(self):
        """A rotation may put two on a shift. The in-charge, who sees the preview, leaves the second out."""
        days = {"first_day": max(self.filled_to, today()) + DAY, "last_day": in_days(AHEAD)}
        if days["first_day"] > days["last_day"]:
            raise NothingToDo
        for station in self.stations:
            crew = list(crew_of(station))
            people = [one for cadre in checks.CADRES for one in [e for e in crew if e.cadre == cadre][:4]]
            preview = fill_by_rotation(
                actor=self.ti, station=station, people=people, pattern="M M E E N N R R", dry_run=True, **days
            )
            taken = {(row.station_id, row.cadre, row.ends_at) for row in checks.standing_rows() if row.cadre}
            wanted = []
            for each in preview.outcomes:
                if (
                    not each.refusal
                    and (post := (station.pk, each.duty.cadre, each.duty.ends_at)) not in taken
                ):
                    wanted.append(each.wanted)
                    taken |= {post} if each.duty.cadre else set()
            fill(actor=self.ti, wanted=wanted, dry_run=False, route=Route.PAGE)
        self.filled_to = days["last_day"]

    def enter_leave(self):
        person, days = self.anyone(), self.some_days()
        actor, kind = self.writer(person.place), self.pick(["leave", "leave", "sick", "training", "medical"])
        relievers = self.relievers(actor, person, **days)
        absences.enter_absence(actor=actor, person=person, kind=kind, relievers=relievers, **days)

    def _absence(self):
        return self.pick(Absence.objects.filter(cancelled=False, last_day__gte=today()))

    def shorten_leave(self):
        absence = self._absence()
        absences.shorten_absence(actor=self.ti, absence=absence, last_day=absence.last_day - DAY)

    def cancel_leave(self):
        absences.cancel_absence(actor=self.ti, absence=self._absence(), bring_back=self.dice.random() < 0.8)

    def ask_leave(self):
        asking.ask_leave(actor=self.anyone(), kind="leave", **self.some_days())

    def ask_exchange(self):
        own = Duty.objects.filter(state="active", kind="operating", station=F("person__place"))
        duty = self.pick(own.filter(day__gt=in_days(2)).select_related("person", "station"))
        other = self.pick(
            each for each in queries.offered_for(duty, duty.day) if each.person.place == duty.station
        )
        application = asking.ask_exchange(actor=duty.person, duty=duty, other=other)
        applications.agree(actor=other.person, application=application)

    def grant(self):
        """Also tries those that are overtaken."""
        waiting = queries.in_full().filter(state=ApplicationState.WAITING, last_day__gte=today())
        asked = self.pick(waiting)
        actor = self.writer(asked.station)
        days = (asked.first_day, asked.last_day)
        relievers = None if asked.is_exchange else self.relievers(actor, asked.person, *days)
        applications.grant(actor=actor, application=asked, relievers=relievers)
        assert not asked.overtaken

    def book(self):
        booked = set(Booking.objects.live().values_list("person", flat=True))
        free = [career for pk, career in self.careers.items() if pk not in booked]
        person = self.anyone(lambda career: career in free)
        terms = {"institute": self.world.institute, "cadre": person.cadre, **self.some_days(soonest=5)}
        course = courses.add_course(actor=self.instructor, seats=2, **terms)
        refreshers.nominate_all(actor=self.ti, pairs=[(course, person)])

    def withdraw_booking(self):
        coming = Booking.objects.upcoming().filter(course__last_day__gte=today()).order_by("pk")
        refreshers.withdraw(actor=self.ti, booking=self.pick(coming))

    def _order(self, terms):
        newest = Duty.objects.aggregate(pk=Max("pk"))["pk"]
        move = orders.enter(actor=SERVER, moves=[terms]).moves.get()
        station, cadre = terms.place and terms.place.pk, terms.post and terms.post.lower()
        self.careers[terms.person.pk].orders[move.pk] = Ordered(
            terms.day, newest, station, cadre, terms.retires
        )

    def _soon(self):
        return in_days(self.dice.randint(1, 9))

    def transfer(self):
        person = self.anyone()
        self._order(Terms(person, self._soon(), place=self.pick(set(self.stations) - {person.place})))

    def promote(self):
        person = self.anyone(lambda career: career.cadre == "mts" and not career.orders)
        self._order(Terms(person, self._soon(), post="SM", grade="E1"))
        self.recruit(person.place, "MTS")

    def retire(self):
        person = self.anyone()
        self._order(Terms.retirement(person, self._soon()))
        self.recruit(person.place, person.post)

    def cancel_order(self):
        move = self.pick(Move.objects.coming().filter(day__gt=today()))
        orders.cancel(actor=SERVER, moves=[move])
        del self.careers[move.person_id].orders[move.pk]

    def renew(self):
        people = Person.objects.in_service().filter(pk__in=self.careers).order_by("pk")
        person = self.pick(
            one for one in people if self.careers[one.pk].valid.get(one.cadre, today()) <= in_days(3)
        )
        self.careers[person.pk].valid[person.cadre] = issue(self.world, person).last_day

    def take_off_duty(self):
        person = self.anyone(lambda career: not career.off_duty)
        self.suspensions[person.pk] = suspend(self.ti, person)
        self.careers[person.pk].off_duty = True

    def restore(self):
        person = self.anyone(lambda career: career.off_duty)
        suspending.reinstate(signer=signer(self.ti), suspension=self.suspensions[person.pk], reason="Cleared")
        self.careers[person.pk].off_duty = False

    def find_unfit(self):
        person = self.anyone(lambda career: not career.unfit)
        recorded(self.world, person, days=0, due_in=None)
        self.careers[person.pk].unfit = True

    def find_fit(self):
        person = self.anyone(lambda career: career.unfit)
        recorded(self.world, person, days=0, due_in=700)
        self.careers[person.pk].unfit = False

    def relieve_all(self):
        stopped = Duty.objects.filter(state="blocked", ends_at__gt=timezone.now()).select_related("person")
        scopes = [{"section": self.world.section, "until": min(self.filled_to, in_days(4))}]
        scope = self.pick(scopes + [{"person": duty.person} for duty in stopped[:1]])
        if not (choices := propose(self.ti, openings_for(self.ti, **scope)).choices):
            raise NothingToDo
        give_all(actor=self.ti, choices=choices)
