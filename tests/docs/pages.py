"""Finds the examples and links in Markdown and man pages."""

import re
import shlex
from dataclasses import dataclass
from pathlib import Path

FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^ *```$", re.M | re.S)
MAN_EXAMPLE = re.compile(r"^\.EX\n(.*?)^\.EE$", re.M | re.S)
MAN_ESCAPES = {r"\(aq": "'", r"\(dq": '"', r"\-": "-", r"\&": "", r"\e": "\\"}
COMMAND = re.compile(r"(?:^|scrimctl (?:--bus \w+ )?)"
                     r"((?:set (?=.*(?:output|app|layer|window):)|preview ).*)")
# The options of `scrimctl set` and `preview` that take a value.
WITH_VALUE = {"--bus", "--duration", "--easing", "--region", "--config"}


@dataclass
class Chain:
    text: str
    table: str = "presets"  # Where a configuration would hold it, which decides what is allowed.
    key: str = "example"


@dataclass
class Page:
    path: Path
    text: str

    def blocks(self, language: str | None = None) -> list[str]:
        if self.path.suffix == ".md":
            return [body for _, tag, body in FENCE.findall(self.text) if language in (tag, None)]
        bodies = MAN_EXAMPLE.findall(self.text)
        for escape, plain in MAN_ESCAPES.items():
            bodies = [body.replace(escape, plain) for body in bodies]
        return [body for body in bodies if language is None
                or language == "toml" and re.search(r"^\[+\w+\]+", body, re.M)]

    def prose(self) -> str:
        return FENCE.sub("", self.text)

    def chains(self) -> list[Chain]:
        fenced = [Chain(line) for block in self.blocks("chain") for line in block.splitlines()
                  if line.strip()]
        lines = "".join(self.blocks()).replace("\\\n", " ").splitlines()
        lines += re.findall(r"`([^`\n]+)`", self.prose())
        lines += re.findall(r"^    +(\S.*)", self.prose(), re.M)
        return fenced + [chain for chain in map(chain_in_command, lines) if chain]

    def links(self) -> list[str]:
        prose = re.sub(r"`[^`\n]*`", "", self.prose())
        targets = re.findall(r"\]\(([^)\s]+)", prose) + re.findall(r'\bsrc="([^"]+)"', prose)
        return [target for target in targets if not re.match(r"\w+:", target)]

    def anchors(self) -> set[str]:
        return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
                for heading in re.findall(r"^#+ (.*)", self.prose(), re.M)}


def chain_in_command(line: str) -> Chain | None:
    """The chain of a `scrimctl set` or `preview`, or of a `set` in a batch."""
    command = COMMAND.search(line)
    if not command:
        return None
    is_an_argument = line[:command.start(1)].count('"') % 2 == 1  # As one for swayidle is.
    given = shlex.split(command[1].split('"')[0] if is_an_argument else command[1], comments=True)
    words = [word for before, word in zip(["", *given], given)
             if before not in WITH_VALUE and not word.startswith("--")]
    if len(words) < 4 or words[3].isupper():  # A synopsis.
        return None
    if words[0] == "preview":
        return Chain(words[3])
    return Chain(words[3], "output" if words[1].startswith("output:") else "window", words[2])


def read(path: Path) -> Page:
    return Page(path, path.read_text(encoding="utf-8"))


def all_pages(root: Path) -> list[Page]:
    folders = [path for path in root.iterdir() if path.is_dir()
               and not path.name.startswith(("build", "obj-", ".", "debian"))]
    paths = [*root.glob("*.md"), *(path for folder in folders for path in folder.rglob("*"))]
    return [read(path) for path in sorted(paths)
            if re.fullmatch(r"[a-zA-Z\-.]+\.(md|[1-8](\.in)?)", path.name)]
