"""Splits a command into words. Unlike `shlex`, the format keeps most backslashes and accepts an unclosed quote."""

_QUOTES = "'\""


def split_words(command: str) -> list[str]:
    words: list[list[str]] = [[]]
    quote = ""
    at = 0
    while at < len(command):
        character, following = command[at], command[at + 1 : at + 2]
        if character == "\\" and quote != "'" and _is_escapable(following):
            words[-1].append(following)
            at += 1
        elif character == quote:
            quote = ""
        elif not quote and character in _QUOTES:
            quote = character
        elif not quote and character.isspace():
            words.append([])
        else:
            words[-1].append(character)
        at += 1
    return ["".join(word) for word in words if word]


def _is_escapable(character: str) -> bool:
    return character.isspace() or character in ("\\", *_QUOTES)
