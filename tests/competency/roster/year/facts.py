"""What the simulation has done to each person, kept apart from the product's own records."""

from dataclasses import dataclass, field
from datetime import date

from core.dates import DAY, end_of


@dataclass
class Ordered:
    day: date
    # The newest duty's id when it was entered.
    after_duty: int
    station: int | None = None
    cadre: str | None = None
    retires: bool = False


@dataclass(eq=False)
class Career:
    station: int
    cadre: str
    # The last day of each cadre's certificate.
    valid: dict[str, date]
    off_duty: bool = False
    unfit: bool = False
    # By the move's id.
    orders: dict[int, Ordered] = field(default_factory=dict)

    def orders_by(self, day):
        return sorted((each for each in self.orders.values() if each.day <= day), key=lambda each: each.day)

    def serves_on(self, day):
        return not any(each.retires for each in self.orders_by(day))

    def is_cleared(self, duty):
        in_service = all(
            duty.ends_at <= end_of(each.day - DAY) for each in self.orders.values() if each.retires
        )
        valid = duty.cadre in self.valid and duty.ends_at <= end_of(self.valid[duty.cadre])
        return in_service and valid and not (self.off_duty or self.unfit)

    def was_taken_from(self, duty):
        """Someone may be lent back to their old station, but only by a choice made after the order."""
        station, cadre, left_station, left_cadre = self.station, self.cadre, None, False
        for order in self.orders_by(duty.day):
            if order.station and station == duty.station_id:
                left_station = order
            left_cadre |= bool(order.cadre) and cadre == duty.cadre
            station, cadre = order.station or station, order.cadre or cadre
        if left_station and station != duty.station_id:
            lent = duty.as_relief or duty.relieves_id
            if not (lent and duty.pk > left_station.after_duty):
                return True
        return left_cadre and cadre != duty.cadre
