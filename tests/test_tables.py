"""The table reader that every other reader stands on."""

import openpyxl
import pytest

from hydrokit.readers import tables
from hydrokit.readers.tables import fold, read_table

CLEAN = "Vazão,Altura\n1200.5,30\n1500,28.25\n"


def read(source, **options):
    table = read_table(source, lambda cells: "vazao" in map(fold, cells), "a column Vazão")
    return [column.tolist() for column in table.numbers([0, 1], **options)]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *(
            (CLEAN, encoding)
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
        ),
        (CLEAN.replace("\n", "\r"), "utf-8"),
        ("sep=;\r\nBomba 1, teste\r\n\r\nVAZÃO;Altura;\r\n1.200,5;30;\r\n;;\r\n1.500;28,25;\r\n", "cp1252"),
        ('Vazão, Altura\n"1,200.5", 30\n"1,500", 28.25', "utf-8"),
        ("Vazão\tAltura\n1\xa0200,5\t30\n1500\t28,25\n", "utf-8"),
        ("  Vazão   Altura\n 1200.5   30\n 1500 28.25\n", "utf-8"),
    ],
)
def test_a_file_as_people_save_it_reads_like_the_clean_one(tmp_path, text, encoding):
    (tmp_path / "t.csv").write_bytes(text.encode(encoding))
    assert read(tmp_path / "t.csv") == [[1200.5, 1500], [30, 28.25]]


def test_a_workbook_with_a_title_and_a_cover_sheet(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    page = book.create_sheet()
    for row in ["Title"], [], ["Vazão", "Altura"], [1.234, 30], ["1500", "28,25"]:
        page.append(row)
    book.save(tmp_path / "t.xlsx")
    assert read(tmp_path / "t.xlsx") == [[1.234, 1500], [30, 28.25]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Vazão;Altura\n1,234;30\n", "line 2.*decimal or a thousands"),
        ("Vazão;Altura\n1.234;30\n", "line 2.*decimal or a thousands"),
        ("Vazão,Altura\n1,5,30\n", "line 2, has 3 cells"),
        ("Vazão;Altura\n1.5;30.5\n2;2,5\n", 'line 3: "2,5"'),
        ("Vazão,Altura\n1,thirty\n", 'line 2: "thirty"'),
        ("Vazão,Altura\n\n", "no rows"),
        ("a,b\n1,2\n", "needs a column Vazão"),
        ('Vazão,Altura\n1,"2\n3,4\n5,6\n', "quotation mark"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused_by_name(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_an_ambiguous_mark_can_be_settled_and_gaps_stay_gaps():
    assert str(read("Vazão;Altura\n1,234;#N/A\n", decimal=",")) == "[[1.234], [nan]]"


@pytest.mark.parametrize(
    ("content", "message"),
    [(b"%PDF-1.7", "not a text file"), (b"PK\x03\x04..", "not a readable xlsx"), (b"x" * 101, "limit")],
)
def test_other_files_are_refused(tmp_path, monkeypatch, content, message):
    monkeypatch.setattr(tables, "MAX_BYTES", 100)
    (tmp_path / "t.csv").write_bytes(content)
    with pytest.raises(ValueError, match=message):
        read(tmp_path / "t.csv")
