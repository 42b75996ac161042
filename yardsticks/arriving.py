#!/usr/bin/env python3
"""Scores `assign` on labelled collections to group, of whose rows a random tenth arrive later.

  arriving.py JEDI DIR/cora DIR/febrl …

Both figures are the F1 on the pairs that have an arrival in them: after one `dedup` of all rows, and after `assign`.
"""

from __future__ import annotations

import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Hashable, Sequence
from pathlib import Path
from statistics import fmean

from matching import lines


def pairs(groups: Sequence[Hashable], known: int) -> int:
    """The number of pairs within a group, but for those of two known rows."""
    return sum(n * (n - 1) // 2 for n in Counter(groups).values()) - sum(
        n * (n - 1) // 2 for n in Counter(groups[:known]).values())


def scores(jedi: str, name: str, folder: Path) -> list[float]:
    rows = lines(Path(f"{name}.left.jsonl.gz"))
    order = random.Random(1).sample(range(1, len(rows) + 1), len(rows))
    place = {row: at for at, row in enumerate(order)}
    known = len(rows) - len(rows) // 10
    truth = [(place[int(a)], place[int(b)]) for a, b in map(str.split, lines(Path(f"{name}.truth.tsv.gz")))]
    truth = [pair for pair in truth if max(pair) >= known]
    old, new, master, model = (folder / file for file in ("old.jsonl", "new.jsonl", "master.jsonl", "model.json"))
    for file, part in ((old, order[:known]), (new, order[known:])):
        file.write_text("".join(f"{rows[row - 1]}\n" for row in part), encoding="utf-8")

    def run(*arguments: object) -> list[int]:
        done = subprocess.run([jedi, *map(str, arguments), "--mark"], capture_output=True, text=True, check=True)
        return [json.loads(line)["group"] for line in done.stdout.split("\n") if line]

    run("dedup", old, "--output", master, "--save-model", model)
    return [2 * sum(groups[a] == groups[b] for a, b in truth) / (pairs(groups, known) + len(truth))
            for groups in (run("dedup", old, new), run("assign", new, "--known", master, "--model", model))]


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    results = []
    for collection in sys.argv[2:]:
        with tempfile.TemporaryDirectory() as temporary:
            results.append(scores(sys.argv[1], collection, Path(temporary)))
        print(f"{Path(collection).name:16} at once {results[-1][0]:.3f}  later {results[-1][1]:.3f}", flush=True)
    print(f"{'mean':16} at once {fmean(r[0] for r in results):.3f}  later {fmean(r[1] for r in results):.3f}")
