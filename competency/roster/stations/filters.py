from django_filters import rest_framework as filters

from core.api.filters import IdFilter, OfPerson


class PersonAndStation(OfPerson):
    station = IdFilter()
    station_code = filters.CharFilter("station__code")
