"""Runs every comparison, prints a line for each, and exits with 1 on any miss."""

import argparse
import random
import sys
from pathlib import Path

import QuantLib as ql

from . import curves, dates, notes, overnight, overnight_terms, risk
from .host import AddIn
from .report import Report

DEBUG_LIBRARY = Path(__file__).resolve().parents[3] / "target/debug/deps/libfloater.so"

# Each comparison draws one case, and is run so many times.
RANDOM_COMPARISONS = [
    (dates.compare_business_days, 1000),
    (dates.compare_day_counts, 1000),
    (dates.compare_schedule, 1000),
    (curves.compare_factors, 200),
    (notes.compare_note, 600),
    (notes.compare_unadjusted_resets, 300),
    (notes.compare_compounding_note, 200),
    (overnight.compare_rate, 600),
    (overnight.compare_note, 600),
    (overnight_terms.compare_note, 600),
    (risk.compare_buckets, 40),
]


def main() -> int:
    parser = argparse.ArgumentParser(prog="compare-quantlib", description="Compares Floater with QuantLib.")
    parser.add_argument("library", nargs="?", type=Path, default=DEBUG_LIBRARY, help="a built libfloater.so")
    parser.add_argument("--seed", type=int, default=1, help="draws other cases")
    parser.add_argument("--scale", type=int, default=1, help="multiplies the number of cases")
    options = parser.parse_args()
    if not options.library.is_file():
        parser.error(f"there is no {options.library}; run `cargo build --no-default-features` first")
    if options.scale < 1:
        parser.error("--scale must be at least 1")

    add_in, report = AddIn(options.library), Report()
    print(f"Floater {add_in.call('FRN_VERSION')} against QuantLib {ql.__version__}, seed {options.seed}\n")
    dates.compare_holidays(add_in, report)
    for compare, cases in RANDOM_COMPARISONS:
        draw = random.Random(f"{compare.__module__}.{compare.__name__} {options.seed}")
        for _ in range(cases * options.scale):
            compare(add_in, draw, report)
    report.print()
    return 1 if report.has_misses() else 0


sys.exit(main())
