"""Totals the reports that scripts/test leaves, and fails unless every test ran and passed."""

import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

CHECKOUT = Path(__file__).resolve().parent.parent


def verdict(case: ElementTree.Element) -> str:
    if case.find("failure") is not None or case.find("error") is not None:
        return "failed"
    return "passed" if case.find("skipped") is None else "skipped"


def main() -> int:
    counts: Counter[str] = Counter()
    reports = CHECKOUT.glob("*/target/surefire-reports/TEST-*.xml")
    for report in [*reports, CHECKOUT / "target/pytest.xml"]:
        for case in ElementTree.parse(report).iter("testcase"):
            outcome = verdict(case)
            counts[outcome] += 1
            if outcome != "passed":
                print(f"{outcome}: {case.get('classname')} {case.get('name')}")
    print(f"{counts['passed']} passed, {counts['failed']} failed, {counts['skipped']} skipped")
    return 0 if counts.keys() == {"passed"} else 1


if __name__ == "__main__":
    sys.exit(main())
