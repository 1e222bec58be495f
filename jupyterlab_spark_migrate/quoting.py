"""Names that go into SQL stay text."""


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
