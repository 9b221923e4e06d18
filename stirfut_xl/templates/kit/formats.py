"""Number formats."""

TEXT = "General"
WHOLE = "#,##0"
SIGNED = "+#,##0;-#,##0;0"
YEARS = "0.00"
POINTS = "0.00"
SIGNED_POINTS = "+0.00;-0.00;0.00"
FOUR_PLACES = "0.0000"
SIGNED_FOUR_PLACES = "+0.0000;-0.0000;0.0000"
SIX_PLACES = "0.000000"
EIGHT_PLACES = "0.00000000"
PERCENT = "0.00%"
SIGNED_PERCENT = "+0.00%;-0.00%;0.00%"
PERCENT_3 = "0.000%"
PERCENT_4 = "0.0000%"
MONEY = "#,##0;-#,##0;0"
CENTS = "#,##0.00"
DOLLARS = '"$"#,##0;-"$"#,##0'
DOLLARS_AND_CENTS = '"$"#,##0.00;-"$"#,##0.00'
CURRENCIES = ("USD", "EUR", "GBP", "CHF", "CAD", "JPY")  # for a label, where the format cannot know
DATE = "d mmm yyyy"
MONTH = "mmm yy"
