"""Reading a PDF as a person or a camera would."""

import subprocess
import sys

import pypdfium2
import zxingcpp


def texts_of(document):
    """Each page's text. It proves nothing about how Hindi looks: see tests/core/test_pdf.py."""
    return [
        " ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(document)
    ]


def pictures_of(document, dpi=144):
    """Each page as rows of grey levels."""
    pages = pypdfium2.PdfDocument(document)
    return [page.render(scale=dpi / 72, grayscale=True).to_numpy().squeeze().copy() for page in pages]


def codes_in(picture):
    return [code.text for code in zxingcpp.read_barcodes(picture)]


def pdf_of(source):
    command = "import sys, typst; sys.stdout.buffer.write(typst.compile(sys.stdin.buffer.read()))"
    return subprocess.run(
        [sys.executable, "-c", command], input=source.encode(), capture_output=True, check=True
    ).stdout
