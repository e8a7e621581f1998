"""Copies the verdicts in the executed notebooks into docs/paper.md. With --check, only compares."""

import html
import json
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "paper.md"
SECTION = re.compile(r"(<!-- claims of (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)
HEADER = ["claim", "our measurement", "verdict", "rests on"]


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


def section(match: re.Match[str]) -> str:
    found = tables(ROOT / "notebooks" / match[2])
    rows = [row for table in found if table[:1] == [HEADER] for row in table[1:]]
    if not rows:
        sys.exit(f"{match[2]} has no table of claims; execute it first")
    lines = ["| Claim | Verdict | Our measurement |", "|---|---|---|"]
    for claim, measurement, verdict, basis in rows:
        # The notebook has every interval. A rank's range is enough here, unless rivals are missing.
        brief = measurement.split(",")[0] if measurement.startswith("rank") else measurement
        missing = "".join(f", {words}" for words in re.findall("without .*", basis))
        lines.append(f"| {claim} | {verdict} | {brief}{missing} |")
    return match[1] + "\n".join(lines) + "\n" + match[3]


def main() -> None:
    old = PAGE.read_text(encoding="utf-8")
    new = SECTION.sub(section, old)
    if "--check" not in sys.argv:
        PAGE.write_text(new, encoding="utf-8")
    elif new != old:
        sys.exit("docs/paper.md differs from the notebooks; run python3 tools/claims_page.py")


if __name__ == "__main__":
    main()
