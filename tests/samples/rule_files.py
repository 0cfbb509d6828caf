import re
from html import unescape

_BOOK = "CHAPTER I\nTEA <u>\n7. Tea <u>.—(1) Boil <u>.\n(2) Serve,— (a) a cup; (b) a bun."


def scene(tour, world):
    preview = tour.upload(world.instructor, "/imports/rules/", _BOOK, "book.txt")
    tour.look(world.instructor, preview)
    page = tour.client(world.instructor).get(preview).content.decode()
    tour.look(world.instructor, preview + unescape(re.search(r'href="(\?mend=[^"]+)"', page)[1]))
