"""Which product a board's bare months belong to."""

import re
from collections import defaultdict

from stirfut_xl.cells.index_names import is_name_of, rates_named_in
from stirfut_xl.cells.kinds import is_label
from stirfut_xl.cells.tickers import parse_product
from stirfut_xl.cells.values import Row, is_blank
from stirfut_xl.core.errors import InputError, show
from stirfut_xl.core.markets.products import Product
from stirfut_xl.tables.boards.layout import Layout
from stirfut_xl.tables.boards.names import product_in
from stirfut_xl.tables.records import words_of

_PRODUCT_HEADER = re.compile(
    r"(product|commodity|contract|root|sym(bol)?|instrument|produkt)( (code|name|id))?|code|name|description|market"
)


def rows_by_product(
    board: Layout, bare: list[int], root: Product | None, others: set[Product]
) -> dict[Product, list[int]]:
    """The rows of each product, for bare months: as a column or a title above them says, else `root`."""
    if not bare:
        return {}
    stated = _in_a_column(board, bare) or _in_titles(board, bare)
    named = {product for product in stated.values() if product}
    if root and named and root not in named:
        # One name may serve two exchanges' products, as Euribor does.
        alike = {product for product in named if (product.index, product.months) == (root.index, root.months)}
        if not alike:
            listed = " and ".join(sorted(product.root for product in named))
            raise InputError("root", f"is {root.root}, but the board says that it holds {listed}. Change or clear it.")
        stated = {number: root if product in alike else product for number, product in stated.items()}
    if not named:
        if not (only := root or (others.pop() if len(others) == 1 else None)):
            cell = board.grid[bare[0]][board.key]
            raise InputError("root", f"is needed, since {show(cell)} names no product. Enter one such as SR3.")
        _refuse_other_rate(board, bare, only)
        return {only: bare}
    rows = defaultdict(list)
    for number in bare:
        if product := stated[number]:
            rows[product].append(number)
    return rows


def _in_a_column(board: Layout, bare: list[int]) -> dict[int, Product | None]:
    for position, header in enumerate(board.headers):
        if position != board.key and (not header or _PRODUCT_HEADER.fullmatch(words_of(header))):
            cells = {number: board.grid[number][position] for number in bare}
            stated = {
                n: product_in(cell) or (parse_product(str(cell)) if header else None) for n, cell in cells.items()
            }
            if any(stated.values()):
                return stated
    return {}


def _in_titles(board: Layout, bare: list[int]) -> dict[int, Product | None]:
    """A title holds until the next. One of no known product ends it after a total, or by naming another rate."""
    stated: dict[int, Product | None] = dict.fromkeys(bare)
    current, has_ended = None, False
    for number, row in enumerate(board.grid[: bare[-1] + 1]):
        filled = [cell for cell in row if not is_blank(cell)]
        if number in stated:
            stated[number] = current
        elif filled and str(filled[0]).lower().startswith("total"):
            has_ended = True
        elif _is_title(board, number, row):
            title = " ".join(map(str, filled))
            has_ended = has_ended or bool(current and _names_other_rate(title, current))
            current, has_ended = product_in(title) or (None if has_ended else current), False
    return stated


def _refuse_other_rate(board: Layout, bare: list[int], product: Product) -> None:
    """A name may give the rate and not the product, as "SONIA futures" does."""
    columns = [n for n, header in enumerate(board.headers) if _PRODUCT_HEADER.fullmatch(words_of(header))]
    titles = [row for n, row in enumerate(board.grid[: bare[-1]]) if _is_title(board, n, row)]
    texts = [cell for row in titles for cell in row] + [board.grid[number][n] for number in bare for n in columns]
    naming = [text for text in dict.fromkeys(filter(is_label, texts)) if rates_named_in(text)]
    if naming and all(_names_other_rate(text, product) for text in naming):
        raise InputError("root", f"is {product.root}, but the board says {show(naming[0])}. Enter that product's root.")


def _is_title(board: Layout, number: int, row: Row) -> bool:
    filled = [cell for cell in row if not is_blank(cell)]
    return 0 < len(filled) <= 2 and all(map(is_label, filled)) and number + 1 != board.top


def _names_other_rate(text: str, product: Product) -> bool:
    rates = rates_named_in(text)
    return bool(rates) and not any(is_name_of(product.index, rate) for rate in rates)
