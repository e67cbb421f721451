"""The exceptions, which the native module raises too."""


class Error(ValueError):
    """Whatever gb refuses. It prints as gb's message.

    `report` is what the prompt would show: the message, the cause underlined, and advice.
    """

    __module__ = "gb_cas"

    def __init__(self, message: str, report: str | None = None) -> None:
        super().__init__(message)
        self.report = report or f"error: {message}\n"
        if details := self.report.partition("\n")[2].rstrip():
            self.__notes__ = [details]


class WrongType(Error, TypeError):
    """An argument of a type that gb does not take, such as a float."""
