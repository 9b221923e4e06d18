"""Options on futures: one option, a chain's smile and odds, a strategy, and the volatility for a convexity model."""

from stirfut_xl.templates.kit.layout import add_sheet
from stirfut_xl.templates.kit.model import Book
from stirfut_xl.templates.options.chain import add_chain
from stirfut_xl.templates.options.hull_white import add_hull_white
from stirfut_xl.templates.options.odds import add_odds
from stirfut_xl.templates.options.option import add_option
from stirfut_xl.templates.options.smile import add_smile
from stirfut_xl.templates.options.strategy import add_strategy
from stirfut_xl.templates.options.workings import add_workings


def build() -> Book:
    book = Book("Options on futures")
    workings = add_sheet(book, "Workings", "Workings", "What the other sheets read.", [30, *[13] * 13])
    add_option(book, workings)
    add_smile(book)
    add_chain(book)
    add_odds(book, workings)
    add_strategy(book, workings)
    add_hull_white(book)
    add_workings(workings)
    book.put_last(workings.sheet)
    return book
