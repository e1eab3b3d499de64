"""The errors that users are meant to see."""


class AnomaliaError(Exception):
    """A request that was understood but could not be met. The command's status is 1."""


class InputError(AnomaliaError, ValueError):
    """Input that cannot be used. The command's status is 2."""


class VerificationError(AnomaliaError):
    """A result failed one of its checks, or lacks one that it needs."""
