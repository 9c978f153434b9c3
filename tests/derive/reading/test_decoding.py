import pytest

from derive.errors import InputError
from derive.reading.decoding import decode, read_text

GERMAN = "Die Größe der Schwungräder für 39° ist 2 · 3 = 6.\n"
FRENCH = "Le volant pèse à peu près 400 kg, déjà calculé.\n"
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "cp1252",
    "cp850",
    "mac_roman",
]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("text", [GERMAN, FRENCH, GERMAN * 200, "angle [°];torque\n"])
def test_every_common_encoding_gives_the_same_text(text, encoding):
    assert decode(text.encode(encoding), "file").text == text


def test_a_code_page_that_is_not_western_is_detected():
    text = "Маховое колесо паровой машины весит четыреста килограммов и вращается равномерно.\n" * 5
    assert decode(text.encode("cp1251"), "file").text == text


@pytest.mark.parametrize(
    ("opening", "words", "encoding"),
    [
        ('<?xml version="1.0" encoding="ISO-8859-2"?>', "Plzeň", "iso8859-2"),
        ('<?xml version="1.0" encoding="shift_jis"?>', "はずみ車 ① 1500 × 3", "cp932"),
        ('<?xml version="1.0" encoding="ISO-2022-JP"?>', "はずみ車 1500 × 3", "iso2022-jp"),
        ('<meta charset="gbk">', "未知 1500 × 3", "gbk"),
        ('<meta http-equiv="Content-Type" content="text/html; charset=gb2312">', "飛輪 ÷", "gbk"),
        ("<meta charset=big5>", "飛輪 ×", "big5"),
        ("<meta charset='euc-kr'>", "무게 ×", "euc-kr"),
        ('<meta charset="x-mac-cyrillic">', "вес", "mac-cyrillic"),
        ("\\documentclass{book}\n\\usepackage[cp1250]{inputenc}", "Ciężar koła", "cp1250"),
        ('<meta charset="gbk">', "飞轮 ×", "utf-8"),
    ],
)
def test_a_declared_encoding_is_believed_unless_the_file_is_utf8(opening, words, encoding):
    assert decode((opening + words).encode(encoding), "file") == (opening + words, None)


@pytest.mark.parametrize("label", ["utf-8", "utf-16", "us-ascii", "cp037", "hex", "unicode_escape", "none"])
def test_a_declaration_that_cannot_be_true_gives_way_to_a_guess(label):
    text = f'<meta charset="{label}">{GERMAN}'
    assert decode(text.encode("cp1252"), "file") == (text, "cp1252")


def test_one_damaged_byte_does_not_spoil_utf8():
    assert decode(GERMAN.encode() + b"\xff", "file") == (GERMAN + "\ufffd", "utf-8")


def test_line_endings_become_line_feeds():
    assert decode(b"a\r\nb\rc\n", "file").text == "a\nb\nc\n"


def test_binary_data_is_refused():
    with pytest.raises(InputError, match=r"scan\.png: this is a binary file"):
        decode(bytes(range(256)) * 4, "scan.png")


def test_a_missing_or_oversized_file_is_refused(tmp_path):
    path = tmp_path / "text.txt"
    with pytest.raises(InputError, match="No such file"):
        read_text(path)
    path.write_text("x" * 11)
    assert read_text(path, limit=11).text == "x" * 11
    with pytest.raises(InputError, match="larger than the limit"):
        read_text(path, limit=10)
