"""What a column is taken for, by the names that planners give it."""

import pytest

from tests.io.tables.results import minutes, notes, refusal

PLAIN = "Mix Dry|A 10 20|B 30 40"


@pytest.fixture
def with_column(read):
    return lambda header, a, b: read(f"Product;Mix;Dry;{header}|A;10;20;{a}|B;30;40;{b}")


def each(**headers):
    return [(field, header) for field, text in headers.items() for header in text.split(", ")]


@pytest.mark.parametrize(
    ("field", "header"),
    each(
        batches="Btchs, Cant. lotes, 生产批数, Batches planned, Lots/week, Batches 批数, Batch(es)",
        family="Prod. Family, Fam. produit, Matl Group, Artikelgruppe, Familie / Family",
        order="Nro. Orden, Lot No., Chargen-Nr., 批号",
        quantity="Qnty, Mge, Target qty, Sollmenge, 计划数量, Qté à produire, Qty (base unit)",
    ),
)
def test_fields_under_abbreviations_and_additions(with_column, field, header):
    document = with_column(header, 7, 3)
    assert minutes(document) == PLAIN
    assert getattr(document.draft.products[0], field) == "7"


@pytest.mark.parametrize(
    ("field", "header"),
    each(
        due="Req. date, Ship by, Eckendtermin, Date livr., Basic finish date, 完工日期",
        release="Eckstarttermin, Basic start date, Freig.",
    ),
)
def test_dates_under_any_telling_header(with_column, field, header):
    products = with_column(header, "2027-01-18", "31.12.9999").draft.products
    assert [getattr(row, field) for row in products] == ["2027-01-18", ""]


@pytest.mark.parametrize("header", ["Order date", "Auftragsdatum", "Actual finish"])
def test_other_dates_are_left_out(with_column, header):
    row = with_column(header, "2027-01-18", "2027-01-19").draft.products[0]
    assert (row.order, row.release, row.due) == ("", "", "")


@pytest.mark.parametrize(
    "header",
    [
        *("Wt", "Montant", "COGS", "Cost per hour", "Kosten/h", "Labour hours", "Costo de máquina"),
        *("Output", "件数", "SAP no", "Zeichnungsnummer", "Shelf life (days)", "Durée totale"),
    ],
)
def test_numbers_that_are_no_times_are_left_out_with_a_note(with_column, header):
    document = with_column(header, 12, 7)
    assert minutes(document) == PLAIN
    assert "Left out, since" in notes(document)


@pytest.mark.parametrize(
    "header", ["Dye vat", "WT-1", "Pressure test", "Size reduction", "Rust removal", "温度调节"]
)
def test_units_that_sound_like_measures(with_column, header):
    assert minutes(with_column(header, 5, 6)) == f"Mix Dry {header}|A 10 20 5|B 30 40 6"


@pytest.mark.parametrize("cell", ["10-15", "~10", "ca. 10"])
def test_rough_times_are_reported_even_in_the_last_column(with_column, cell):
    message = refusal(with_column, "Cook", cell, "tbd")
    assert "cell D2" in message
    assert "cell D3" in message


@pytest.mark.parametrize("header", ["MixHours", "Hours Mix", "Mix hours per batch", "Mix小时"])
def test_time_unit_anywhere_in_a_header(read, header):
    assert minutes(read(f"Product,{header}|A,2")) == "Mix|A 120"


@pytest.mark.parametrize("header", ["Due time", "Uhrzeit"])
def test_time_of_day_beside_its_date(read, header):
    document = read(f"Product,Mix,Due date,{header}|A,10,2027-01-18,10:00")
    assert minutes(document) == "Mix|A 10"
    assert document.draft.products[0].due == "2027-01-18 10:00"


@pytest.mark.parametrize(
    "table",
    [
        "Product,Start,Mix,Dry,End|A,06:00,10,20,06:30|B,07:00,30,40,08:10",
        "Name,Description,Process,Mix,Dry|A,paint,wet,10,20|B,paint,dry,30,40",
        "Charge,Product,Mix,Dry|101,A,10,20|102,B,30,40",
        "Product,Machine,Mix,Dry|A,X,10,20|B,Y,30,40",
        "Stage,Unit,A,B|Mix,min,10,30|Dry,min,20,40",
        '"Product,Mix,Dry"|"A,10,20"|"B,30,40"|',
    ],
)
def test_ordinary_table_gives_the_plan_of_a_clean_one(read, table):
    assert minutes(read(table)) == PLAIN


@pytest.mark.parametrize("header", ["Qty (kg)", "Menge in kg", "QTY_kg", "数量kg"])
def test_quantity_keeps_its_measure(with_column, header):
    assert with_column(header, 800, 5).draft.products[0].quantity == "800 kg"


def test_order_with_several_lines(read):
    document = read("Order,Item,Product,Mix,Dry|7,10,A,10,20|7,20,B,30,40")
    assert minutes(document) == PLAIN
    assert [row.order for row in document.draft.products] == ["7 A", "7 B"]


@pytest.mark.parametrize(
    "header", [";Mix;;Dry;|Product;Setup;Run;Setup;Run", "Product;Mix setup;Mix;Setup Dry;Dry"]
)
def test_set_up_beside_each_unit(read, header):
    document = read(f"{header}|A;1;10;2;20|B;0;30;4;40")
    assert minutes(document) == PLAIN
    rules = [(rule.unit, rule.to_family, rule.time) for rule in document.draft.changeovers]
    assert rules == [("Mix", "A", "1"), ("Dry", "A", "2"), ("Dry", "B", "4")]


def test_total_under_any_name_is_known_by_its_sums(read):
    assert minutes(read("Product,Mix,Dry|A,1,2|B,3,4|C,5,6|Load,9,12")).endswith("|C 5 6")


def test_product_with_only_placeholders_across_the_top(read):
    assert "cell C2" in refusal(read, "Unit,A,B,C|Mix,10,tbd,1|Dry,2,tbd,1")


def test_short_shift_jis_is_not_taken_for_western_signs(read):
    assert minutes(read("Product,Mix\n塗料,1".encode("cp932"))) == "Mix|塗料 1"
