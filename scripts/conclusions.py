"""Repeats the runs behind "Conclusions" in docs/fidelity.md, and prints that section's table."""

from geoinject.golden.conclusions import METHOD, conclusions


def table() -> str:
    rows = [("section", "claim", "verdict", "what we found"), ("---",) * 4, *conclusions()]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


if __name__ == "__main__":
    print(f"{METHOD}\n\n{table()}")
