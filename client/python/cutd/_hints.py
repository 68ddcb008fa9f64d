"""The server names options for reading as cutctl spells them. Here they become `load`'s."""

import re

_SWITCHES = {
    "directed": "directed=True", "undirected": "directed=False",
    "header": "header=True", "no-header": "header=False",
    "bipartite": "bipartite=True", "ignore-counts": "ignore_counts=True",
    "ignore-unknown": "ignore_unknown=True",
}
_ANY_WORD = r"(?!(?:and|is|names|or|takes|to|was|with)\b)[a-z][\w-]*"
#: The options that take a value, with the bare words that are one rather than more of the sentence.
_WORDS = {
    "weight": "none", "duplicates": "sum|max", "vertex-names": "id|label",
    "separator": "space|tab|comma|semicolon", "decimal-mark": "point|comma",
    "default-capacity": "inf", "format": _ANY_WORD, "encoding": _ANY_WORD,
    "cost": "", "source-column": "", "target-column": "", "skip-lines": "", "member": "",
}
_QUOTED = r'"(?:[^"\\]|\\.)*"'
_LITERAL = rf"{_QUOTED}|\d+\b|[A-Z]+\b"  # The last is a placeholder, as in "--weight NAME".
_OPTION = "|".join([
    *(rf"--{name}(?![\w-])" for name in _SWITCHES),
    *(rf"--{name}(?![\w-])(?: (?:{_LITERAL}|(?:{words or '(?!)'})\b))?"
      for name, words in _WORDS.items()),
])
_RUN = re.compile(rf"{_QUOTED}|(?:{_OPTION})(?: (?:{_OPTION}))*")


def _keyword(option: str) -> str:
    name, _, value = option[2:].partition(" ")
    if value[:1].islower():
        value = f'"{value}"'
    return _SWITCHES.get(name) or f"{name.replace('-', '_')}={value}"


def respelled(message: str) -> str:
    """`--undirected --weight none` becomes `directed=False, weight="none"`. Quoted text stays."""

    def respell(run: re.Match[str]) -> str:
        return run[0] if run[0][0] == '"' else ", ".join(map(_keyword, re.findall(_OPTION, run[0])))

    return _RUN.sub(respell, message)
