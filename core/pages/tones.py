"""The one mapping from a status to its colour. A status not named here is grey."""

_STATUSES = {
    "good": "valid allowed covered granted satisfactory passed approved in_force acknowledged booked saved "
    "done read",
    "warn": "changed due late entered_late sent_back unreviewed needs_review waiting empty warning to_do "
    "medical_due sent_unread inbox_only",
    "info": "on_extension examining countersigning running signed_on published training upcoming new",
    "bad": "expired suspended none no_certificate revoked left_service unknown_person blocked failed refused "
    "not_satisfactory breach urgent likely_wrong_key wrong sign_on_refused not_cleared no_show",
}
TONES = {status: tone for tone, statuses in _STATUSES.items() for status in statuses.split()}
