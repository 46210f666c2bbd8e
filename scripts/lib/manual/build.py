"""Usage: build.py FOLDER. Writes README.md and docs/*.md as HTML that needs only a browser.

The README becomes FOLDER/Manual.html, and the other pages go in FOLDER/manual. A link that leads nowhere is an error.
"""

import html
import os
import re
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
STYLE = Path(__file__).with_name("style.css").read_text(encoding="utf-8")
README = Path("README.md")
MANUAL = Path("manual")
# What scripts/pack-release puts in the zip under the name that it has in the repository.
SHIPPED = ("workbooks", "examples/month-end", "LICENSE-MIT", "LICENSE-APACHE")
TEMPLATE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{style}</style>
<nav>{menu}</nav>
<main>{body}</main>
</html>
"""


class BrokenLink(Exception):
    """A link or picture that leads nowhere."""


@dataclass
class Page:
    source: Path
    tokens: list[Token]
    title: str
    anchors: set[str]


def read(source: Path) -> Page:
    """Parses a page, and gives each heading the anchor that GitHub would."""
    tokens = MARKDOWN.parse(source.read_text(encoding="utf-8"))
    titles: list[str] = []
    anchors: set[str] = set()
    for opening, heading in zip(tokens, tokens[1:]):
        if opening.type != "heading_open":
            continue
        titles.append("".join(part.content for part in heading.children or []))
        anchor = stem = re.sub(r"[^\w\- ]", "", titles[-1].lower()).replace(" ", "-")
        repeats = 0
        while anchor in anchors:
            repeats += 1
            anchor = f"{stem}-{repeats}"
        anchors.add(anchor)
        opening.attrSet("id", anchor)
    return Page(source, tokens, titles[0] if titles else source.stem, anchors)


def place_in_zip(source: Path) -> Path | None:
    """Returns None for what only the repository has, such as source code and the contributors' pages."""
    if source == README or (source.parent == Path("docs") and source.suffix == ".md"):
        return page_file(source)
    if source.is_relative_to("docs/images"):
        return MANUAL / source.relative_to("docs")
    return source if any(source.is_relative_to(shipped) for shipped in SHIPPED) else None


def page_file(source: Path) -> Path:
    return Path("Manual.html") if source == README else MANUAL / f"{source.stem}.html"


def address(page: Page, target: Path) -> str:
    return quote(Path(os.path.relpath(target, page_file(page.source).parent)).as_posix())


def resolve(page: Page, link: str) -> str | None:
    """Returns the link as the zip needs it, or None if the zip does not hold its target."""
    parts = urlsplit(link)
    if parts.scheme:
        return link
    target = Path(os.path.normpath(page.source.parent / unquote(parts.path))) if parts.path else page.source
    if not target.exists() or target.is_absolute() or ".." in target.parts:
        raise BrokenLink(f"there is no {target} in the repository")
    if parts.fragment and target.suffix == ".md" and unquote(parts.fragment) not in anchors_of(target):
        raise BrokenLink(f"{target} has no such heading")
    place = place_in_zip(target)
    if place is None:
        return None
    return address(page, place) + (f"#{parts.fragment}" if parts.fragment else "")


@cache
def anchors_of(source: Path) -> set[str]:
    return read(source).anchors


def relink(page: Page) -> Iterator[str]:
    """Points the page's links and pictures at the zip's files, and yields a message for each that is broken."""
    for block in page.tokens:
        is_outside_zip = False
        for token in block.children or []:
            if token.type == "link_close" and is_outside_zip:
                token.type, token.content, is_outside_zip = "text", " (in the source code)", False
            attribute = {"link_open": "href", "image": "src"}.get(token.type)
            if attribute is None:
                continue
            link = str(token.attrs[attribute])
            try:
                resolved = resolve(page, link)
                if token.type == "image" and (resolved is None or urlsplit(link).scheme):
                    raise BrokenLink("a picture must be in docs/images")
            except BrokenLink as error:
                yield f"{page.source}: {link}: {error}"
                continue
            if resolved is None:
                token.type, token.content, is_outside_zip = "text", "", True
            else:
                token.attrSet(attribute, resolved)


def render(page: Page, pages: list[Page]) -> str:
    def entry(other: Page) -> str:
        current = ' aria-current="page"' if other is page else ""
        return f'<a href="{address(page, page_file(other.source))}"{current}>{html.escape(other.title)}</a>'

    body = MARKDOWN.renderer.render(page.tokens, MARKDOWN.options, {})
    return TEMPLATE.format(title=html.escape(page.title), style=STYLE, menu="\n".join(map(entry, pages)), body=body)


def main(folder: Path) -> None:
    others = sorted(map(read, Path("docs").glob("*.md")), key=lambda page: page.title.lower())
    pages = [read(README), *others]
    if broken := [message for page in pages for message in relink(page)]:
        sys.exit("\n".join(["These links lead nowhere:", *broken]))
    shutil.copytree("docs/images", folder / MANUAL / "images", dirs_exist_ok=True)
    for page in pages:
        (folder / page_file(page.source)).write_text(render(page, pages), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
