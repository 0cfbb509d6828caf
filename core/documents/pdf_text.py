"""The program that `pdf` runs: a PDF on standard input, and its text on standard output, page by page."""

import sys
from contextlib import suppress

import pypdfium2  # type: ignore[import-untyped]

_MOST_MEMORY = 1024**3

if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
    document = pypdfium2.PdfDocument(sys.stdin.buffer.read())
    if len(document) > int(sys.argv[1]):
        sys.exit("TooManyPages")
    for page in document:
        text = page.get_textpage().get_text_range()
        sys.stdout.buffer.write(f"{text}\n\f".encode(errors="replace"))
        page.close()
