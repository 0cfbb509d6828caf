from tests import needs

needs.library("marionette_driver")
