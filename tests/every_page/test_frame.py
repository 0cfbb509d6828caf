import re

SIGNED_IN = re.compile(rb'data-person="\d')
SIGN_OUT = b'<form method="post" action="/sign-out/">'
# A paper has no frame, whether it is being answered or printed.
PAPERS = {"attempts/paper.html", "attempts/printed/printout.html"}


def test_every_signed_in_page_holds_a_form_that_signs_out(taken):
    pages = [each for each in taken.pages if SIGNED_IN.search(each.body) and not PAPERS & each.templates]
    assert len(pages) > 200
    assert not {str(each) for each in pages if SIGN_OUT not in each.body}
