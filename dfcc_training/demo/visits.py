from dfcc_training.demo.people import Cast


def prepare(cast: Cast) -> None:
    pass
