"""Telling the Windows code page of text that is not Unicode.

Statistics fail on the few names that a table holds, so each reading is first held to its script's spelling.
"""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
_WESTERN = "cp1252"
_LATIN = (_WESTERN, "cp1250", "cp1254", "cp1257")
_MOST_WORDS, _LONGEST_WORD = 2000, 100
_BYTES_FOR_STATISTICS = 200
_SYMBOLS = re.compile(
    r"m[²³]|[°µ×–—\u2018’“”„«»…•·®©™№\xb4\xa0]|(?<![^\W\d])[€£¥§±¼½¾Øø](?![^\W\d])|(?<=[Nn\d])[ºª]"
)
_NOT_LATIN = re.compile(r"[^\w\0-\x7f\xa0]{3}|[œŒ][b-df-hj-np-tv-z]")
_LONE_LETTERS = set("àáäåèéöüÄÅÉÖÜ")
_NOT_LETTERS = re.compile(r"[\0-@\[-`{-\x7f]+")


@dataclass(frozen=True)
class Readings:
    samples: dict[str, str]  # a word as each code page reads it, the likeliest first
    settled: bool

    @property
    def likeliest(self) -> str:
        return next(iter(self.samples), _WESTERN)


def readings_of(data: bytes) -> Readings:
    # No code page uses these bytes within a letter.
    chunks = [chunk for chunk in dict.fromkeys(re.split(rb"[\0-/:;]+", data)) if not chunk.isascii()]
    whole, chunks = b" ".join(chunks), [chunk[:_LONGEST_WORD] for chunk in chunks[:_MOST_WORDS]]
    sample = b" ".join(chunks)
    texts = {
        page: " ".join(chunk.decode(page, "ignore") for chunk in chunks)
        for page in CODE_PAGES
        if _decodes(whole, page)
    }
    fitting: dict[str, str] = {}  # one page for each text
    for page, text in texts.items():
        if _is_spelled_well(page, text):
            fitting.setdefault(text, _WESTERN if text == texts.get(_WESTERN) else page)
    pages = _narrowed(list(fitting.values()), texts, sample)
    word = max(range(min(len(chunks), 50)), key=lambda n: _difference(chunks[n], pages or list(texts)))
    samples = {page: chunks[word].decode(page, "ignore") for page in (*pages, *texts)}
    return Readings(samples, len(pages) == 1)


def _decodes(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeDecodeError:
        return False
    return True


def _difference(chunk: bytes, pages: Sequence[str]) -> tuple[int, int]:
    return len({chunk.decode(page, "ignore") for page in pages}), min(12, len(chunk))


def _narrowed(pages: list[str], texts: dict[str, str], sample: bytes) -> list[str]:
    western = texts.get(_WESTERN, "")
    if "cp932" in pages and re.search("[\u3041-\u9fff]{2}", texts["cp932"]):
        pages = [page for page in pages if page not in _LATIN]  # its second bytes may be Latin letters
    pages = [page for page in pages if page in _LATIN] or pages
    if "cp1254" in pages and re.search(r"[çüâî]|þ\b", western.lower()):  # else it could be Icelandic
        return ["cp1254"]
    if _WESTERN in pages and "cp1254" not in pages:
        return [_WESTERN]
    if "cp949" in pages and len(set(re.findall("[가-힣]", texts["cp949"]))) >= 12:
        return ["cp949"]  # two in five Chinese characters would not read as Hangul
    if len(pages) > 1 and sum(byte > 127 for byte in sample) >= _BYTES_FOR_STATISTICS:
        from charset_normalizer import from_bytes

        if (match := from_bytes(sample, cp_isolation=pages).best()) and match.encoding in pages:
            return [match.encoding]
    if not pages and western and not re.search(rb"[\x80-\xff]{2}", sample):
        return [_WESTERN]  # a lone accent or sign here and there
    return pages


def _is_spelled_well(page: str, text: str) -> bool:
    words = [word for word in _NOT_LETTERS.split(_SYMBOLS.sub(" ", text)) if not word.isascii()]
    words = [word for word in words if len(word) > 1] or words  # a lone letter says little
    if page in _LATIN and _NOT_LATIN.search(text):
        return False
    return 10 * sum(map(_IS_WORD[page], words)) >= 9 * len(words)


def _has_usual_case(word: str) -> bool:
    return word.islower() or word.isupper() or word.istitle()


def _is_latin(alphabets: str, word: str) -> bool:
    """Its accents are those of one language."""
    accents = {letter for letter in word.lower() if not letter.isascii()}
    return (bool(re.search("[A-Za-z]", word)) or word in _LONE_LETTERS) and any(
        accents <= set(alphabet) for alphabet in alphabets.split()
    )


def _is_cyrillic(word: str) -> bool:
    names = [unicodedata.name(letter, "") for letter in word]
    vowel = any(re.search(r"LETTER (Y?[AEIOU]|YERU|IE|IO|HARD SIGN|.*-UKRAINIAN I)$", name) for name in names)
    return all("CYRILLIC" in name for name in names) and _has_usual_case(word) and (vowel or len(word) < 5)


def _is_greek(word: str) -> bool:
    """A word has one stress mark, unless it is short or in capitals."""
    stresses = unicodedata.normalize("NFD", word).count("\u0301")
    return (
        bool(re.fullmatch("[\u0386\u0388-\u038f\u0391-\u03af\u03b1-\u03ce]+", word))
        and _has_usual_case(word)
        and (len(word) < 5 or not set("αεηιουω").isdisjoint(unicodedata.normalize("NFD", word.lower())))
        and "ς" not in word[:-1]
        and (stresses == 1 or (not stresses and (word.isupper() or len(word) < 4)))
    )


def _matches(pattern: str, word: str) -> bool:
    return bool(re.fullmatch(pattern, word))


def _is_common(page: str, pattern: bytes, word: str) -> bool:
    """The East Asian code pages keep their everyday characters together."""
    return all(letter.isascii() or re.fullmatch(pattern, letter.encode(page, "replace")) for letter in word)


_IS_WORD: dict[str, Callable[[str], bool]] = {
    "cp1252": partial(_is_latin, "äöüßé àâæçéèêëîïôœùûüÿ áéíñóúü áâãàçéêíóôõú àèéìòù åäöé æøåé áðéíóúýþæö"),
    "cp1250": partial(_is_latin, "äöüß ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž"),
    "cp1254": partial(_is_latin, "çğöşüâî\u0131\u0307"),
    "cp1257": partial(_is_latin, "ąčęėįšųūž āčēģīķļņšūž äõöüšž"),
    "cp1251": _is_cyrillic,
    "cp1253": _is_greek,
    # Five Hebrew letters stand only at the end of a word.
    "cp1255": partial(_matches, "((?![\u05da\u05dd\u05df\u05e3\u05e5].)[\u05d0-\u05ea])+"),
    # Two Arabic letters stand only at the end, and two only at the start or after the article.
    "cp1256": partial(_matches, "((?![\u0629\u0649].|[^\u0644][\u0622\u0625])[\u0621-\u064a])+"),
    # A leading vowel, a consonant, a vowel above or below it, a tone, and trailing vowels.
    "cp874": partial(
        _matches,
        "[A-Za-z]*([\u0e40-\u0e44]?[\u0e01-\u0e2e][\u0e31\u0e34-\u0e39\u0e47]?[\u0e48-\u0e4c]?"
        "[\u0e2f\u0e30\u0e32\u0e33\u0e46]{0,2})+[A-Za-z]*",
    ),
    "cp932": partial(_is_common, "cp932", rb"[\x81-\x83\x87-\x98]."),
    "gb18030": partial(_is_common, "gb18030", rb"[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe]"),
    "cp950": partial(_is_common, "cp950", rb"[\xa1-\xc6]."),
    "cp949": partial(_is_common, "cp949", rb"[\xa1-\xa3\xa7\xb0-\xc8][\xa1-\xfe]"),
}
