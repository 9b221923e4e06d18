"""The refusal that the hosts share."""


class HostError(Exception):
    """A host cannot be set up or used. The text is one line that gives the fix."""
