"""A made-up circular with a question, part-way round the unit, and a made-up drive signed on paper."""

from datetime import timedelta

from core.dates import today
from core.staff.posts import Cadre
from core.staff.roles import Role
from core.staff.signing import Signer
from dfcc_training.demo.people import Cast
from quizzes.rulebook.circulation import readers_of
from quizzes.rulebook.models import CircularKind
from quizzes.rulebook.questions import Question
from quizzes.rulebook.services.acknowledging import acknowledge, record_paper
from quizzes.rulebook.services.circulars import Terms, issue

# A large demo would otherwise spend its time on acknowledgements.
_MOST_READERS = 150
_QUESTION = Question(
    text="When is the hand signal lamp tested?",
    text_hi="हाथ सिगनल बत्ती की जाँच कब करनी है?",
    options=["Once a week", "On taking charge of each shift", "Only after fog has set in"],
    options_hi=["सप्ताह में एक बार", "हर पाली का कार्यभार लेते समय", "कोहरा छाने के बाद ही"],
    right=2,
)


def prepare(cast: Cast) -> None:
    day, keeper = today(), cast.officers[Role.KEEPER]
    fog = Terms(
        number=f"1/{day.year}",
        title="Getting ready for fog",
        title_hi="कोहरे की तैयारी",
        issued_on=day - timedelta(days=4),
        text="Made up for the demo, and not an instruction.\n\n"
        "Test the hand signal lamp on taking charge of each shift. Enter any defect in the station diary.",
        text_hi="डेमो के लिए काल्पनिक, यह कोई अनुदेश नहीं है।\n\n"
        "हर पाली का कार्यभार लेते समय हाथ सिगनल बत्ती की जाँच करें। कोई खराबी हो तो स्टेशन डायरी में लिखें।",
        cadres=[Cadre.SM],
        questions=[_QUESTION],
    )
    circular = issue(signer=Signer(cast.officers[Role.SAFETY]), terms=fog)
    others = readers_of(circular).exclude(pk=cast.sm.pk).order_by("employee_id")
    for place, person in enumerate(others[:_MOST_READERS], 1):
        if place % 9:
            acknowledge(actor=person, document=circular, answers=[_QUESTION.right])

    clamps = Terms(
        kind=CircularKind.DRIVE,
        number=f"2/{day.year}",
        title="Clamps and padlocks",
        title_hi="क्लैंप और ताले",
        issued_on=day - timedelta(days=2),
        last_day=day + timedelta(days=12),
        text="Made up for the demo: count the station's clamps and padlocks, and try each key.",
        text_hi="डेमो के लिए काल्पनिक: स्टेशन के क्लैंप और ताले गिनें, और हर चाबी लगाकर देखें।",
        cadres=[Cadre.MTS],
        places=[keeper.place] if keeper.place else [],
    )
    drive = issue(signer=Signer(cast.officers[Role.TI]), terms=clamps)
    if signed := list(readers_of(drive).exclude(pk__in=[cast.mts.pk, keeper.pk])[:_MOST_READERS]):
        record_paper(signer=Signer(keeper), document=drive, people=signed, signed_on=day - timedelta(days=1))
