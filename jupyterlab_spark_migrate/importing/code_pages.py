"""Text that is not UTF-8: whether it can only be Windows-1252, and what else it may be.

Statistics take a few Polish or Latvian words for Western ones, so they only rank the choices.
"""

import codecs
import re

from charset_normalizer import from_bytes

from ..errors import DatasetError
from .options import ambiguous
from .words import holds

_CODE_PAGES = {
    "windows-1252": "Western European",
    "windows-1250": "Central European",
    "iso-8859-2": "Central European, ISO",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1255": "Hebrew",
    "windows-1256": "Arabic",
    "windows-1257": "Baltic",
    "mac-roman": "Western European, from a Mac",
    "mac-latin2": "Central European, from a Mac",
    "mac-cyrillic": "Cyrillic, from a Mac",
    "cp850": "Western European, from MS-DOS",
    "cp852": "Central European, from MS-DOS",
    "cp866": "Cyrillic, from MS-DOS",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
}
_LETTER, _SMALL, _EDGE = "[A-Za-zÀ-ÿ]", "[a-zà-ÿ]", "[^A-Za-zÀ-ÿ]"
_GAP, _QUOTED = r'[\s,;."()]', "[A-Za-z0-9][ -~À-ÿ…\u2019]*"
_GARBLED = (
    # Another script. Turkish, Czech, Baltic or Mac letters, though Icelandic has some too. UTF-8.
    f"[À-ÿ]{{4}}|{_EDGE}[À-ÿ]{{2,}}{_EDGE}|[ÐÝÞðýþŠŽšžŸ]|[a-z][À-ÞŒ]|[ÂÃ][¡-¿]|â€"
    # Slavic, Baltic, Hungarian and Romanian spelling.
    f"|[Èè][aeiouáíà]|ñ[csk]|øí|[aeiu]æ{_EDGE}|à[a-z]|õ[^e]|ì[a-z]|ã[b-df-nrtuz]"
    # Polish from MS-DOS, whose ń reads as ä.
    f"|[aeioy]äsk|([aou]ä|äes){_EDGE}"
    # Signs that stand for letters.
    f"|[£¥©®³¹º¼¾±¶¯¦\u201a†‡ƒ\u02c6]{_SMALL}|[a-ln-zà-ÿ][³¹\u201a‡\u02c6]"
    f"|{_LETTER}[¡-¬®-³¶\xb8-¿„“”‰•™\u2018\u2039\u203a\u02dc]{_SMALL}"
    f"|[€™§¢]{_SMALL}{{3}}|{_SMALL}[†§\u02c6\u02dc]"
)
# A Mac and MS-DOS have letters where Windows has punctuation: Córdoba reads as C—rdoba or C¢rdoba.
_MAC_OR_DOS = (
    f"[\u201aƒ„‡\u02c6\u2039\u203a\u02dc¤¦¨¬¯\xb8]|{_LETTER}[†‰\u2018“”•¢§µ½«]|[A-Zilrt]…|[A-KM-Z]·"
    f"|[…†‰\u2018”™®¢]{_LETTER}|€[A-Z]{{2}}|[A-Z]{{2}}€|[A-Z]€[A-Z]|[A-Z]Œ[^U]|µ[a-z]{{4}}"
    # Dashes, spaces and apostrophes where English has none.
    f"|[Aaeiou]\u2013[aeiou]|\u2013[a-z]{{1,2}}{_EDGE}|{_LETTER}—[^A-Z]|—[a-z]"
    f"|{_LETTER}\xa0[^A-Z0-9:?!»]|\xa0[a-z]{{3}}|\u2019([a-ce-ln-ru-z]|[dmst][a-z])|[Pp]ar?\u2019s"
    f"|[A-CE-KMNP-Z]\u2019[A-RU-Z]|([a-rt-z]|{_EDGE}a?[Ss])\u2019{_EDGE}"
    # Their capitals read as small letters or as other capitals, and the ß of MS-DOS as á.
    "|[à-ÿ][A-Z]|[A-Z]{2}[à-ÿ]|[A-Z][À-Þ][a-z]|Õ[^E]|Ö[AO]|[DST]ÇO|([aeo]|ei|[aF]u)á"
)
# What they would read as a capital inside a word, or as a letter where punctuation belongs.
_WINDOWS = (
    "[a-z][ßàâ-ÿ]|[A-Z][ßàâ-ÿ][a-z]|[0-9 ][\u2013—][0-9 ]|[0-9] ?€|€ ?[0-9]"
    f"|\u2019(t|re|ve|ll){_EDGE}|{_GAP}(“{_QUOTED}”|„{_QUOTED}“|\u2018{_QUOTED}\u2019){_GAP}"
)
# What another code page reads as other letters, and what its languages would then never spell.
_RIVALS = {
    # Central European: Gdańsk reads as Gdañsk, but no ń comes before a vowel, as in Muñoz.
    f"(?i:[àãåæèêìïñòõøùûœ])|{_LETTER}[¡£¥¦ª¬¯±¶¹º»¼¾¿]|[A-ZÀ-ÿ][©®]|[¡£¥¦©ª«¬®¯¿]{_LETTER}": (
        f"(?i)ñ[aeiouáéíóú]|ão|ões|à{_EDGE}|più|è(?:[gqv]u?e|re|s){_EDGE}|ø[rnl]|ær|å[rdl ]|ië"
    ),
    # Baltic: Rīga reads as Rîga. These languages have no é, ñ or å.
    "(?i)[àáâæçèëìíîïòøû]": "(?i)[åéêñóôúß]|ão|più|ttà|ç[aou]",
    _MAC_OR_DOS: _WINDOWS,
}


class Western:
    """Judges one file's text, read as Windows-1252."""

    def __init__(self) -> None:
        self._rivals = dict(_RIVALS)

    def doubt(self, text: str) -> int | None:
        """Where the text may be in another code page."""
        text = f" {text} "
        data = text.encode()
        self._rivals = {k: proof for k, proof in self._rivals.items() if not holds(data, proof)}
        doubt = next((doubt for doubt in [_GARBLED, *self._rivals] if holds(data, doubt)), None)
        return found.start() if doubt and (found := re.search(doubt, text)) else None


def question(data: bytes, at: int, line: int) -> DatasetError:
    """Each choice shows some words from the offset `at` on."""
    nearby = re.findall(rb"[A-Za-z\x80-\xff]+", data[max(at - 40, 0) : at + 20_000])
    words = list(dict.fromkeys(word for word in nearby if not word.isascii()))
    # Related code pages differ in their lowest letters.
    shown = b" ".join(sorted(words, key=lambda word: min(b for b in word if b > 127))[:3])
    pages = {codecs.lookup(page).name: page for page in _CODE_PAGES}
    matches = from_bytes(b" ".join(words), cp_isolation=list(pages))
    likely = [codecs.lookup(name).name for match in matches for name in match.could_be_from_charset]
    return ambiguous(
        f"Line {line} is not UTF-8, and may not be Windows-1252 either. "
        "Choose its encoding, or correct that line.",
        "encoding",
        {
            page: f"{_CODE_PAGES[page]}: {shown.decode(page, 'replace')[:40]}"
            for page in map(pages.__getitem__, [*likely, *pages])
        },
    )
