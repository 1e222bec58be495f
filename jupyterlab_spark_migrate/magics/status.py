"""A line of a cell's output that changes in place."""

from IPython.display import DisplayHandle


class StatusLine:
    def __init__(self) -> None:
        self._handle = DisplayHandle()
        self._text: str | None = None

    def __call__(self, text: str) -> None:
        if self._text is None:
            self._handle.display({"text/plain": text}, raw=True)
        elif text != self._text:
            self._handle.update({"text/plain": text}, raw=True)
        self._text = text
