"""Sums up the executed notebooks' verdicts in docs/paper.md. With --check, only compares."""

import html
import json
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "paper.md"
SECTION = re.compile(r"(?<=<!-- claims -->\n).*?(?=<!-- end -->)", re.DOTALL)
HEADER = ["claim", "our measurement", "verdict", "rests on"]
VERDICTS = ["reproduced", "too close to call", "not reproduced"]
NOTEBOOKS = {
    "6.1, interpolation": "01-interpolation.ipynb",
    "6.2, comparison": "02-comparison.ipynb",
    "6.3, the two phases": "03-ablation.ipynb",
    "6.4, parameters": "04-parameters.ipynb",
}


def tables(notebook: Path) -> list[list[list[str]]]:
    """Returns the cells of each table among a notebook's outputs, row by row."""
    texts = [
        "".join(output.get("data", {}).get("text/html", []))
        for cell in json.loads(notebook.read_text(encoding="utf-8"))["cells"]
        for output in cell.get("outputs", [])
    ]
    return [
        [
            [html.unescape(cell) for cell in re.findall(r"<t[hd]\b[^>]*>(.*?)</t[hd]>", row)]
            for row in text.split("</tr>")[:-1]
        ]
        for text in texts
    ]


def claims(name: str) -> list[list[str]]:
    """Returns the rows of a notebook's tables of claims."""
    found = tables(ROOT / "notebooks" / name)
    rows = [row for table in found if table[:1] == [HEADER] for row in table[1:]]
    if not rows or any(row[2] not in VERDICTS for row in rows):
        sys.exit(f"{name} lacks its verdicts; execute it with the paper's settings first")
    return rows


def summary() -> str:
    """Returns a table of how many claims got each verdict, and a list of those that failed."""
    table = ["| Section | Reproduced | Too close to call | Not reproduced |", "|---|---|---|---|"]
    failed = []
    for section, name in NOTEBOOKS.items():
        rows = claims(name)
        counts = [str(sum(row[2] == verdict for row in rows)) for verdict in VERDICTS]
        table.append(f"| [{section}](../notebooks/{name}) | {' | '.join(counts)} |")
        failed += [f"- {row[0]}: {row[1].split(',')[0]}." for row in rows if row[2] == VERDICTS[2]]
    return "\n".join([*table, "", "These claims are not reproduced:", "", *failed, ""])


def main() -> None:
    old = PAGE.read_text(encoding="utf-8")
    new = SECTION.sub(lambda _: summary(), old)
    if "--check" not in sys.argv:
        PAGE.write_text(new, encoding="utf-8")
    elif new != old:
        sys.exit("docs/paper.md differs from the notebooks; run python3 tools/claims_page.py")


if __name__ == "__main__":
    main()
