from dfcc_training.formats.en.formats import *  # noqa: F403
