"""QR codes, for a page or a PDF."""

from io import BytesIO

import segno


def qr_svg(address: str) -> str:
    """Level Q still scans with a quarter of it creased or soiled. The white margin is part of the code."""
    code = segno.make(address, error="q", micro=False)
    drawn = BytesIO()
    code.save(drawn, "svg", xmldecl=False, omitsize=True, light="#fff", svgclass=None, lineclass=None)
    return drawn.getvalue().decode()
