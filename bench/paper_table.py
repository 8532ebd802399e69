"""The paper's Table 1 again, on one thread; then the same rows without the reductions and each family of cuts."""

from common import Row, Table, argument_parser, data, reference, require_optimum, selected, solve

FAMILIES = ["sp", "f", "partition", "parity"]
VARIANTS = {
    "default": [],
    "no reductions": ["--no-reductions"],
    **{f"no {left}": ["--cuts", ",".join(kept for kept in FAMILIES if kept != left)] for left in FAMILIES},
    "the paper's cuts": ["--cuts", "sp,f"],
    "the paper's cuts, no reductions": ["--cuts", "sp,f", "--no-reductions"],
    "cuts and node cuts only": ["--cuts", "cut,node"],
}


def run(row: Row, variant: str, failures: str, time_limit: float) -> Row:
    options = ["--complete", "--metric", "euclidean", "--failures", failures, *VARIANTS[variant]]
    result = solve(data() / row["file"], row["k"], *options, threads=1, time_limit=time_limit)
    require_optimum(row, result, row[f"{failures}_optimum"])
    return {**row, **result}


def root_gap(result: Row) -> float:
    """In per cent of the optimum, as the paper gives it."""
    optimum: float = result[f"{result['failures']}_optimum"]
    bound: float = result["statistics"]["root_bound"] or result["bound"]
    return max(100 * (optimum - bound) / optimum, 0)


def main() -> None:
    parser = argument_parser(__doc__, time_limit=5)
    parser.add_argument("--failures", choices=["node", "link"], default="node")
    parser.add_argument("--variants", nargs="*", choices=VARIANTS, default=VARIANTS, metavar="NAME")
    arguments = parser.parse_args()
    rows = selected(reference("paper-table"), arguments)

    counted = ["#EC", "#NC", "#SPC", "#FC", "#partition", "#parity"]
    table = Table("paper_table", ["Instance", "k", *counted, "COpt", "Gap (%)", "NSub", "CPU (s)"])
    for row in rows:
        result = run(row, "default", arguments.failures, arguments.time_limit)
        counts = [result["statistics"]["cuts"].get(family, 0) for family in ["cut", "node", *FAMILIES]]
        optimum = result["cost"] if result["status"] == "optimal" else None
        search = [f"{root_gap(result):.2f}", result["statistics"]["nodes"], result["seconds"]]
        table.add(result, row["instance"], row["k"], *counts, optimum, *search)
    seconds, wall = (sum(result[key] for result in table.rows) for key in ("seconds", "wall"))
    print(f"\nTogether {seconds:.2f} s, or {wall:.2f} s with starting each process.")

    variants = Table("paper_variants", ["variant", "proved", "mean root gap (%)", "subproblems", "seconds"])
    for name in arguments.variants:
        results = table.rows
        if name != "default":
            results = [run(row, name, arguments.failures, arguments.time_limit) for row in rows]
        variants.add(
            {"variant": name, "results": results},
            name,
            f"{sum(result['status'] == 'optimal' for result in results)} of {len(rows)}",
            sum(map(root_gap, results)) / len(rows),
            sum(result["statistics"]["nodes"] for result in results),
            sum(result["seconds"] for result in results),
        )
    print(f"\nA row that is not proved counts with its limit of {arguments.time_limit:g} s.")


if __name__ == "__main__":
    main()
