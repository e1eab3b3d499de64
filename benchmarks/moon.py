"""How the cost of Hill's exact series grows with the order."""

from benchmarks import measure


def main() -> None:
    for order in range(10, 61, 10):
        seconds, megabytes = measure.in_new_process(
            "from anomalia.theory.moon import hill",
            f"[hill.rate(each.exponent) for each in hill.solve({order})[1:]]",
        )
        print(f"order {order}: {measure.duration(seconds)}, peak {megabytes:.0f} MB")
