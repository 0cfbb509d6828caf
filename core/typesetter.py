"""The program that `core.pdf` starts for each document: JSON comes in, and the document goes out."""

import sys
from pathlib import Path

import typst


def main(root: str, template: str, fonts: str) -> None:
    compiler = typst.Compiler(
        str(Path(root, template)),
        root=root,
        font_paths=typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[fonts]),
        sys_inputs={"data": sys.stdin.read()},
    )
    try:
        # Under PDF/A a missing glyph is an error, where plain PDF would print a box.
        made = compiler.compile(pdf_standards="a-2b")
    except typst.TypstError as error:
        sys.exit(error.diagnostic)
    assert isinstance(made, bytes)
    sys.stdout.buffer.write(made)


if __name__ == "__main__":
    main(*sys.argv[1:])
