"""Splits a command into words. Unlike `shlex`, the format keeps most backslashes and accepts an unclosed quote."""

_QUOTES = ("'", '"')


def split_words(command: str) -> list[str]:
    words: list[list[str]] = [[]]
    open_quote = None
    position = 0
    while position < len(command):
        character = command[position]
        following = command[position + 1 : position + 2]
        if character == "\\" and open_quote != "'" and _is_escapable(following):
            words[-1].append(following)
            position += 1
        elif character == open_quote:
            open_quote = None
        elif not open_quote and character in _QUOTES:
            open_quote = character
        elif not open_quote and character.isspace():
            words.append([])
        else:
            words[-1].append(character)
        position += 1
    return ["".join(word) for word in words if word]


def _is_escapable(character: str) -> bool:
    return character.isspace() or character == "\\" or character in _QUOTES
