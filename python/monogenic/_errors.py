"""Why a call has no answer."""


class Error(Exception):
    """The base of this module's exceptions. The message names the cause; its wording is not stable.

    >>> import monogenic
    >>> try:
    ...     monogenic.solve(32)
    ... except monogenic.Error as error:
    ...     print(type(error).__name__)
    ReducibleError
    """


class InputError(Error, ValueError):
    """The field or an option is malformed, or asks for what is not supported."""


class ReducibleError(InputError):
    """The polynomial is reducible, so it defines no field."""


class LimitError(Error):
    """A limit on size or memory ran out."""


class SolverError(Error):
    """A step could not be proved, or the worker process died. Nothing is claimed."""


class CertificateError(Error):
    """A certificate is rejected. The message names the first step that fails."""


BY_KIND: dict[str, type[Error]] = {
    "input": InputError,
    "reducible": ReducibleError,
    "limit": LimitError,
    "failure": SolverError,
    "rejected": CertificateError,
}
