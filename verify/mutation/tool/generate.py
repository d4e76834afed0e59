"""Every mutant of a file. The source is read as tokens, and not parsed: clang-format puts spaces
round a binary operator and round no other, and the compiler rejects the few wrong guesses."""
import re
from typing import Iterator, NamedTuple

from mutant import Mutant, source

Edit = tuple[int, int, str]  # start, end, new text

NOT_CODE = re.compile(r'//.*|/\*[\s\S]*?\*/|^#.*|"(?:\\.|[^"\\])*"|(?<!\w)\'(?:\\.|[^\'])\'', re.M)
TOKEN = re.compile(r"\d(?:[eEp][-+]|[\w.'])*|\w+|::|->|\+\+|--|&&|\|\||<<|>>|[-+*/<>=!]=|\S")
NUMBER = re.compile(r"(0x[\da-f]+(?:p-?\d+)?|\d[\d.]*(?:e[-+]?\d+)?)([UL]*)")
# A call, an assignment or a guard without braces, at the start of a line.
STATEMENT = re.compile(r"(?<=[;{}])\s*\n +(if \([^;]*|(?:\+\+|--)\w+"
                       r"|[\w:.<>\[\]-]+(?:\(| [-+*/]?= )[^;]*);")

OPERATORS = {"+": ["-"], "-": ["+"], "*": ["/"], "/": ["*"], "+=": ["-="], "-=": ["+="],
             "*=": ["/="], "/=": ["*="], "&&": ["||"], "||": ["&&"], "==": ["!="], "!=": ["=="],
             "<": ["<=", ">="], "<=": ["<", ">"], ">": [">=", "<="], ">=": [">", "<"]}
WORDS = {"min": "max", "max": "min", "ceil": "floor", "floor": "ceil", "true": "false",
         "false": "true"}
LOOSEST_FIRST = ["? : = += -= *= /=", "||", "&&", "| ^ &", "== != < <= > >=", "<< >>", "+ -",
                 "* / %"]
BINDING = {text: level for level, texts in enumerate(LOOSEST_FIRST) for text in texts.split()}
DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


class Token(NamedTuple):
    text: str
    start: int
    end: int
    spaced: bool

    def binding(self) -> int:
        """How tightly it holds its operands. An operand itself comes above every operator."""
        if self.text in (",", ";", "return", "throw"):
            return 0
        return BINDING[self.text] if self.spaced and self.text in BINDING else len(LOOSEST_FIRST)


def other_number(text: str) -> Iterator[str]:
    """A whole number grows by 1, and any other is doubled."""
    if found := NUMBER.fullmatch(text.replace("'", "")):
        digits, suffix = found.groups()
        if digits.isdigit():
            yield f"{int(digits) + 1}{suffix}"
        elif "x" in digits and "p" not in digits:
            yield f"{int(digits, 16) + 1:#x}{suffix}"
        else:
            value = float.fromhex(digits) if "x" in digits else float(digits)
            yield f"{2 * value or 1.0}{suffix}"


def beyond_operand(tokens: list[Token], at: int, step: int) -> int:
    """The first token past the operand on one side of the operator `at`."""
    depth = 0
    i = at + step
    while depth > 0 or tokens[i].binding() > tokens[at].binding():
        depth += step * DEPTH.get(tokens[i].text, 0)
        if depth < 0:
            break
        i += step
    return i


def dropped_operands(tokens: list[Token], at: int) -> Iterator[Edit]:
    operator = tokens[at]
    yield tokens[at - 1].end, tokens[beyond_operand(tokens, at, 1) - 1].end, ""
    before = beyond_operand(tokens, at, -1)
    # Within a chain, the left operand is the right one of the operator before.
    if operator.text != "/" and tokens[before].binding() != operator.binding():
        yield tokens[before + 1].start, tokens[at + 1].start, "-" if operator.text == "-" else ""


def edits(code: str) -> Iterator[Edit]:
    tokens = [Token(found[0], *found.span(),
                    (code[found.start() - 1] + code[found.end():found.end() + 1]).isspace())
              for found in TOKEN.finditer(code)]
    for at, (text, start, end, spaced) in enumerate(tokens):
        others = list(other_number(text))
        if spaced:
            others += OPERATORS.get(text, [])
        elif text in ("-", "!"):
            others.append("")
        if text in WORDS:
            others.append(WORDS[text])
        yield from ((start, end, other) for other in others)
        if spaced and text in ("+", "-", "*", "/", "&&", "||"):
            yield from dropped_operands(tokens, at)
    for found in STATEMENT.finditer(code):
        if sum(DEPTH.get(character, 0) for character in found[1]) == 0:
            yield found.start(1), found.end(), ""


def mutants_of(file: str) -> list[Mutant]:
    def blank(found: re.Match[str]) -> str:
        return ("_" if found[0][0] in "\"'" else " ") * len(found[0])

    mutants = (Mutant(file, *edit) for edit in edits(NOT_CODE.sub(blank, source(file))))
    return list({mutant.effect(): mutant for mutant in mutants}.values())
