"""Finds the row that names a table's columns. What the user has named counts before anything we recognise."""

import itertools
import re
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from ...text.units import is_unit
from .cells import HEADER_WITHIN, Cell, HeaderScore, as_text, is_value
from .header_units import LONGEST_HEADER, units_in
from .headers import parse_header, words_in
from .read_options import ReadOptions, columns_named, position_in

# What a row scores for each thing that it has. A column that we recognise scores 1.
NAMED = 1000  # A column that the user has named outweighs all of those.
_UNIT, _MOST_UNITS = 0.1, 9  # Units only break ties.
_REACH = 0.01  # A row that reaches all the chosen positions is better than a title, or units.
_MOST_SCORED_CELLS, _LONGEST_ROW = 500, 1000
_FEWEST_VALUES = 2  # A row with fewer may be a remark, such as "Mass, 10".
DEEPEST_HEADER = 10_000  # So many rows are searched for the headers that the user has named.
_LETTER = re.compile(r"[^\W\d_]")

_parse_cached = lru_cache(4096)(parse_header)  # Each row is scored once for each delimiter.


def score_by_columns(known: Collection[str], options: ReadOptions) -> HeaderScore:
    """Scores a row by the chosen and the known columns that it names."""
    known = tuple(known)
    chosen = options.chosen_columns
    named = {key: text for key, text in chosen.items() if key in known and position_in(text) is None}
    # The header of a --where may be in another table, and a mention may be no header at all.
    mentions = {*options.mentions, *(text for text, _ in options.filters)}
    positions = options.chosen_positions(known)

    def score(row: Sequence[Cell]) -> float:
        texts = [as_text(cell)[:LONGEST_HEADER] for cell in row[:_MOST_SCORED_CELLS]]
        worded = (text for text in texts if _LETTER.search(text) or text in named.values())
        headers = [_parse_cached(text, known) for text in worded]
        total = 0 if _is_settings(row) else len({one.key for one in headers if one.known} - named.keys())
        total += NAMED * sum(bool(columns_named(headers, text)) for text in named.values())
        if mentions and not _is_data(row):
            total += sum(bool(columns_named(headers, text)) for text in mentions)
        units = sum(is_unit(one.unit) or ("_" in one.text and bool(units_in(one.text))) for one in headers)
        tie_break = _UNIT * min(units, _MOST_UNITS)
        if positions:
            reaches = len(row) > max(positions) and any(text[:1] not in ("", "(", "[") for text in texts[1:])
            tie_break = tie_break + _REACH if reaches else 0
        return total + tie_break

    return score


def _is_data(row: Sequence[Cell]) -> bool:
    return sum(map(is_value, row[:_MOST_SCORED_CELLS])) >= _FEWEST_VALUES


def _is_settings(row: Sequence[Cell]) -> bool:
    """Whether names and values take turns, as in "Mass, 10, Rate, 20"."""
    return not any(map(is_value, row[::2])) and _is_data(row) and all(map(is_value, filter(None, row[1::2])))


def _is_one_setting(row: Sequence[Cell], below: Sequence[Sequence[Cell]]) -> bool:
    """Whether a row is such as "Well, P1", with a longer row of words between it and the data."""
    texts = [as_text(cell) for cell in row if cell != ""]
    wordy = itertools.takewhile(lambda one: not _is_data(one), below)
    is_pair = len(texts) == 2 and any(map(str.isdigit, texts[1]))
    return is_pair and any(sum(as_text(cell)[:1].isalpha() for cell in one) > 2 for one in wordy)


def rows_to_search(rows: Iterable[str], chosen: Iterable[str]) -> int:
    """How many rows may hold the header: the usual number, or more if the user's headers stand lower."""
    names = [words_in(parse_header(text, ()).name) for text in chosen if text and position_in(text) is None]
    most = best = 0
    for k, row in enumerate(itertools.islice(rows, DEEPEST_HEADER if names else 0)):
        if (count := sum(map(words_in(row[:_LONGEST_ROW]).issuperset, names))) > most:
            most, best = count, k
        if most == len(names):
            break
    return HEADER_WITHIN + (best if best >= HEADER_WITHIN else 0)


def score_by_wells(wells: Collection[str]) -> HeaderScore:
    """Scores a row of a matrix by how many of these wells it names, after its corner cell."""
    folded = {well.casefold() for well in wells}
    return lambda row: len(folded.intersection(as_text(cell).casefold() for cell in row[1:]))


def header_index(rows: Sequence[Sequence[Cell]], scores: Sequence[float]) -> int:
    """Which of a table's first rows is the main row of its header."""
    best = scores.index(max(scores))
    if 0 < scores[best] < NAMED and _is_one_setting(rows[best], rows[best + 1 :]):
        return best + 1 + header_index(rows[best + 1 :], scores[best + 1 :])
    if 0 < scores[best] < NAMED:
        return best
    rivals = [k for k, score in enumerate(scores) if score // NAMED == scores[best] // NAMED]
    settings = [k for k in range(len(rows) - 1) if _is_settings(rows[k]) and not _is_data(rows[k + 1])]
    data = (k for k in range(rivals[0] + 1, len(rows)) if _is_data(rows[k]) and k not in settings)
    first_data = next(data, best + 1)
    if scores[best] == 0:  # Nothing is recognised, so it is the row with the most words above the data.
        return max(range(first_data), key=lambda k: sum(as_text(cell)[:1].isalpha() for cell in rows[k]))
    # A remark above the header may repeat the user's names, as "Tracer, Li" does.
    return max(k for k in rivals if k < first_data)
