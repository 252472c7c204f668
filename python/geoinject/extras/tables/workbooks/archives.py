"""Reads the XML inside an .xlsx or .ods file in bounded memory. A small archive can unpack to a huge one."""

from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser
from zipfile import ZipFile

from ....errors import InputError

_MOST_UNPACKED = 500 * 2**20
_MOST_ELEMENTS = 22_000_000  # A cell is two elements, and each takes a microsecond or two to read.
_MOST_CELLS = 20_000_000  # This counts the gaps and the repeats, which take no room in the file.
_CHUNK = 2**12
_LONGEST_ELEMENT = 2**24


def check_size(archive: ZipFile) -> None:
    """Refuse an archive that would take too long to read, before any of it is parsed."""
    size = sum(item.file_size for item in archive.infolist())
    if size > _MOST_UNPACKED:
        raise InputError(f"it unpacks to more than the limit of {_MOST_UNPACKED >> 20} MB")
    if size <= len("<c/>") * _MOST_ELEMENTS:  # It cannot hold too many, even of the shortest element.
        return
    element_count = 0
    for item in archive.infolist():
        with archive.open(item) as file:
            while chunk := file.read(2**20):
                element_count += chunk.count(b"<") - chunk.count(b"</")
        if element_count > _MOST_ELEMENTS:
            raise InputError("it holds more than the limit of about 10 million cells; save the table as CSV")


def check_cell_count(count: int) -> None:
    if count > _MOST_CELLS:
        raise InputError(f"it has more than the limit of {_MOST_CELLS:,} cells")


def elements(archive: ZipFile, path: str, *names: str) -> Iterator[Element]:
    """Each element of one of these names in a file of the archive, whole. It is forgotten afterwards."""
    return (element for element, _ in elements_with_table(archive, path, *names))


def elements_with_table(archive: ZipFile, path: str, *names: str) -> Iterator[tuple[Element, Element]]:
    """As `elements`, each with the `table` element that it is in, or else with the root.

    `iterparse` would do the same, but its event for every element makes it much slower.
    """
    builder = TreeBuilder()
    root, parser = builder.start("root", {}), XMLParser(target=builder)
    bytes_held = 0
    with archive.open(path) as file:
        while chunk := file.read(_CHUNK):
            bytes_held += len(chunk)
            if b"<!ENTITY" in chunk or bytes_held > _LONGEST_ELEMENT:  # An entity can expand without limit.
                raise ValueError("its XML is unlike a spreadsheet's")
            parser.feed(chunk)
            for found in _take_finished(root, root, names, is_open=True):
                bytes_held = 0
                yield found
    parser.close()
    yield from _take_finished(root, root, names, is_open=False)


def _take_finished(
    parent: Element, table: Element, names: Collection[str], is_open: bool
) -> Iterator[tuple[Element, Element]]:
    """Remove the finished elements under a parent from the tree, and yield those that have these names.

    While the parent is open, the parser may yet add to its last child, so that one stays.
    """
    children = parent[:]
    parent[:] = children[-1:] if is_open else []
    for child in children:
        name, child_is_open = local_name(child), is_open and child is children[-1]
        if name not in names:
            yield from _take_finished(child, child if name == "table" else table, names, child_is_open)
        elif not child_is_open:
            yield child, table


def local_name(element: Element) -> str:
    """The tag without its namespace, which differs between the versions of a format."""
    return element.tag.rpartition("}")[2]
