import re
from html import unescape

_BOOK = "अध्याय १\nपेय <u>\n७. चाय <u>.—(१) चाय उबालें <u>।\n(२) परोसें— (क) एक कप; (ख) एक बन।"


def scene(tour, world):
    preview = tour.upload(world.instructor, "/imports/rules/", _BOOK, "चाय")
    tour.look(world.instructor, preview)
    page = tour.client(world.instructor).get(preview).content.decode()
    tour.look(world.instructor, preview + unescape(re.search(r'href="(\?mend=[^"]+)"', page)[1]))
