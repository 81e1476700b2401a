"""The number formats that a workbook names only by their number (ECMA-376, part 1, 18.8.30)."""

from openpyxl.styles.numbers import BUILTIN_FORMATS as _IN_ALL_LANGUAGES

from zerowait.io.spreadsheet.formats import DATE_OR_TIME

BUILTIN_FORMATS: dict[int, str] = {
    **_IN_ALL_LANGUAGES,
    # Chinese, Japanese and Korean. Some are times in Chinese, and dates in the other two.
    **dict.fromkeys((27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58), "yyyy-mm-dd"),
    **dict.fromkeys((32, 33), "h:mm"),
    **dict.fromkeys((34, 35, 52, 53, 55, 56), DATE_OR_TIME),
    # Thai.
    **dict.fromkeys((67, 68), "0%"),
    **dict.fromkeys((71, 72, 73, 74, 81), "yyyy-mm-dd"),
    **dict.fromkeys((75, 76, 78, 79, 80), "h:mm"),
    77: "yyyy-mm-dd h:mm",
}
