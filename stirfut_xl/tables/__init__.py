"""Files and pasted tables to typed records. All guessing about what a user meant lives here."""
