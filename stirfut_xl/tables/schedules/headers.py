"""What a schedule's header says that its column holds. The values have the last word."""

import re
from enum import Enum, auto
from functools import lru_cache
from unicodedata import normalize

from stirfut_xl.tables import fields
from stirfut_xl.tables.records import plain_title


class Role(Enum):
    START = auto()
    END = auto()
    PAYMENT_DATE = auto()
    DATE = auto()
    RESET_DATE = auto()
    INDEX = auto()
    NOTIONAL = auto()
    OPENING = auto()
    CLOSING = auto()
    BALANCE = auto()  # before the row's repayment, or after it
    PRINCIPAL = auto()  # a balance, or a repayment
    REPAYMENT = auto()
    DRAWDOWN = auto()
    PAYMENT = auto()  # with its interest, or without
    INTEREST = auto()
    RATE = auto()
    DAYS = auto()
    NUMBER = auto()
    TENOR = auto()
    TERM = auto()  # of the agreement, such as a floor
    OTHER = auto()  # known, and of no account
    UNKNOWN = auto()


BALANCES = (Role.NOTIONAL, Role.OPENING, Role.CLOSING, Role.BALANCE, Role.PRINCIPAL)

# The whole header, less what is in brackets.
_NAMES = {
    Role.START: fields.START.spellings,
    Role.END: fields.END.spellings,
    Role.PAYMENT_DATE: [
        "(interest |principal )?(payment|pay|pmt|repayment|instal+ment|due)( due)? date|due|maturity( date)?"
        "|fälligkeit|fällig am|(zahlungs|zins|fälligkeits)(termin|datum|tag)|termin|(date d )?échéance|date de paiement"
        "|fecha de (pago|vencimiento)|vencimiento|(data )?scadenza|vervaldatum|(約定|お)?(返済|支払|利払)期?日"
    ],
    Role.DATE: ["date|datum|fecha|data|日付|年月日"],
    Role.RESET_DATE: fields.RESET_DATE.spellings,
    Role.INDEX: fields.LOAN_INDEX.spellings,
    Role.NOTIONAL: fields.NOTIONAL.spellings,
    Role.NUMBER: ["((pmt|payment|period|instal+ment) )?(no|nr|n|num|number)|period[eo]?|période|回数?|"],
    Role.DAYS: ["((no|number) of |accrual |interest |actual )?days|(zins)?tage|jours|días|giorni|日数"],
}
_BALANCE = (
    r"balance|\bbal\b|outstanding|remaining|notional|nominal(?!zins)|no[cz]ional|schuld|saldo|bestand|restkapital"
    "|encours|restant|solde|crd|pendiente|vivo|residuo|残高|残元[金本]"
)
_SUM = f"{_BALANCE}|principal|capital|kapital"
_BEFORE = r"opening|\bbeg|start|before|brought|\bb f\b|\bbop\b|anfang|beginn|\bvor\b|début|avant|ini[cz]ial|期首|前"
_AFTER = r"closing|\bend|after|carried|\bc f\b|\beop\b|ende\b|\bnach\b|\bfin(ale?)?\b|après|期末|後"
# Any part of the header. The first that matches counts.
_WORDS = {
    Role.TERM: r"floor|\bcap\b|collar|strike|look ?back|lock ?out|observation|(fixing|reset) (days|lag)"
    r"|mindestzins|zins(unter|ober)grenze"
    r"|plancher|suelo|フロア|(min|max)(imum)? rate",
    Role.OTHER: r"cumul|kumul|acumul|累計|to date|undrawn|unused|availab|commitment|limit|\bfees?\b|gebühr|assurance"
    r"|unadj|insurance|\btax|discount|\bdf\b|\bn?pv\b|present value|remaining (days|term|tenor|months|periods|payments)"
    r"|loan (start|end|date|no|number|name|type)"
    r"|(trade|deal|report|print|agreement|signing|invoice|notice|statement) date|as of|\bid\b|account|\bref\b",
    Role.OPENING: rf"^(?=.*({_SUM})).*({_BEFORE})|^(opening|beginning|nominal(betrag)?|nocional|nozionale)$",
    Role.CLOSING: rf"^(?=.*({_SUM})).*({_AFTER})|^(closing|ending)$",
    Role.TENOR: r"tenor|frequency|(reset|fixing|rate) (period|term)|designated maturity|zinsbindung|périodicité",
    Role.RATE: r"%|\brate\b|margin|marge|spread|coupon|satz|taux|tasso|tipo|利率|金利|nominalzins",
    Role.REPAYMENT: r"repa[iy]|prepa[iy]|amorti|ammort|redemption|reduction|pay ?down|tilgung|rembours|aflossing"
    r"|principal (pa[iy]|due|instal)|quota capitale|元[金本]返済|返済元[金本]|繰上",
    Role.DRAWDOWN: r"draw(?!n)|disburs|^advances?\b|utili[sz]ation|increase|auszahlung|ziehung|tirage|déblocage"
    "|disposición|erogazione|実行",
    Role.BALANCE: rf"^(?!interest (bal|out)|accrued).*({_BALANCE})",
    Role.PAYMENT: r"^(?!interest pay).*(payment|\bpmt|instal|total|debt service|annuit|leistung|échéance|mensualité"
    r"|cuota|\brata\b|返済額|支払額|合計)",
    Role.INTEREST: "interest|zins|intérêt|inter[eé]s|rente|利息",
    Role.PRINCIPAL: r"principal|[ck]apital|amount|\bdrawn|\bloan\b|betrag|montant|import[eo]|元[金本]|金額",
}


@lru_cache(maxsize=1024)
def role_of(header: str) -> Role:
    """
    >>> [role_of(text).name for text in ("Balance (after payment)", "Restschuld", "Principal", "Tilgung", "Desk")]
    ['CLOSING', 'BALANCE', 'PRINCIPAL', 'REPAYMENT', 'UNKNOWN']
    """
    text = normalize("NFKC", header[:200]).lower()
    title, words = plain_title(text), " ".join(re.sub(r"[^\w%]|_", " ", text).split())
    if not title and "#" not in text:
        return Role.RATE if "%" in text else Role.UNKNOWN
    named = (role for role, spellings in _NAMES.items() if any(re.fullmatch(each, title) for each in spellings))
    described = next((role for role, pattern in _WORDS.items() if re.search(pattern, words)), Role.UNKNOWN)
    role = next(named, described)
    return described if role is Role.NOTIONAL and described is Role.CLOSING else role
