"""SQL that reads numbers with decimals. They never pass through Python, or through a float."""

from msrs.catalog import InputColumn
from msrs.sql import literal

_SPACES = " \t\u00a0\u202f"
# Wide enough to convert a unit before the one rounding.
_EXACT_SCALE = 18


def is_blank(text: str) -> str:
    return f"trim({text}, {literal(_SPACES)}) in ('', 'NULL', 'null')"


def is_padded_dash(text: str) -> str:
    """Excel shows 0 as a dash among spaces. Someone who types a lone dash may mean that there is no number."""
    return rf"regexp_full_match({text}, ' *\$ *- *| *- +')"


def is_no_data(number: str, column: InputColumn) -> str:
    """A minus and four or more 9s, but for the column's own limit. A real price may well be -999.99."""
    assert column.digits
    least = f"-{'9' * column.digits[0]}.{'9' * column.scale}"
    nines = r"-9{4,}(\.9*0*)?" + r"|-999\.9+0*" * (column.is_mw or column.is_quantity)
    has_nines = f"regexp_full_match({number}::varchar, '{nines}')"
    return f"case when {number} < -999 and {number} <> {least} then {has_nines} else false end"


def is_clean(text: str, column: InputColumn) -> str:
    """Empty, or digits that the column holds as they are."""
    assert column.digits
    whole, scale = column.digits
    return f"regexp_full_match({text}, '(-?([0-9]{{1,{whole}}}(\\.[0-9]{{1,{scale}}})?|\\.[0-9]{{1,{scale}}}))?')"


def is_number(text: str, *, decimal_comma: bool, may_be_percent: bool) -> str:
    point, thousands = (",", r"\.") if decimal_comma else (r"\.", ",")
    whole = f"([0-9]+|[1-9][0-9]{{0,2}}(({thousands}[0-9]{{3}})+|([ \u00a0\u202f][0-9]{{3}})+))"
    digits = f"({whole}({point}[0-9]*)?|{point}[0-9]+)"
    suffix = "([eE][-+]?[0-9]{1,3}" + ("| ?%)?" if may_be_percent else ")?")
    signed = rf"([-+−]?\$? *|\$ *-){digits}{suffix}|\$? *{digits} ?-"
    accounting = rf"\$? *\( *\$? *{digits} *\)"
    space = f"[{_SPACES}]*"
    return f"regexp_full_match({text}, {literal(f'{space}({signed}|{accounting}){space}')})"


def plain(text: str, *, decimal_comma: bool, may_be_percent: bool) -> str:
    """The number in digits and a point, less any percent sign. NULL when the text is no number."""
    kept, dropped = ("(−,", ".") if decimal_comma else ("(−.", ",")
    already_plain = "-?[0-9]+" if decimal_comma else r"-?[0-9]+(\.[0-9]+)?"
    respelled = f"translate({text}, {literal(kept + dropped + '$)%+' + _SPACES)}, '--.')"
    return f"""case
        when regexp_full_match({text}, '{already_plain}') then {text}
        when {is_number(text, decimal_comma=decimal_comma, may_be_percent=may_be_percent)} then
            case
                when contains(lower({text}), 'e') then {_without_exponent(respelled)}
                else regexp_replace({respelled}, '(.*)-$', '-\\1')
            end
        when {is_padded_dash(text)} then '0'
    end"""


def _without_exponent(number: str) -> str:
    """Moves the point in the text. DuckDB's cast drops a long number's digits before it applies the exponent."""
    parts = rf"regexp_extract({number}, '(-?)(\d*)\.?(\d*)[eE](.*)', ['sign', 'whole', 'fraction', 'power'])"
    power = "parts.power::integer"
    digits = f"repeat('0', -{power}) || parts.whole || parts.fraction || repeat('0', {power})"
    point = f"strlen(parts.whole) + greatest({power}, 0)"
    moved = f"parts.sign || '0' || left({digits}, {point}) || '.' || substr({digits}, {point} + 1)"
    return f"list_transform([{parts}], lambda parts: {moved})[1]"


def exact(number: str) -> str:
    """A plain number, cut short rather than rounded: two roundings could carry a 4 up to a 5."""
    return f"try_cast(left({number}, strpos({number} || '.', '.') + {_EXACT_SCALE}) as decimal(30, {_EXACT_SCALE}))"


def fitted(number: str, column: InputColumn) -> str:
    """Rounded half away from zero to the column's scale. NULL when it is too large."""
    return f"try_cast(round({number}, {column.scale}) as {column.type})"


def was_rounded(exact: str, value: str) -> str:
    """More than a spreadsheet's float noise was lost. This decides a notice only, so floats will do."""
    return f"abs({exact}::double - {value}::double) > abs({value}::double) * 1e-14 + 1e-12"


def expected(column: InputColumn) -> str:
    assert column.digits
    limit = f"{10 ** column.digits[0]:,}"
    if column.max is not None:
        return f"a number from {column.min} to {column.max}"
    return f"a number under {limit} in size" if column.min is None else f"a number from {column.min} to under {limit}"
