"""Writes a seeded problem of one of the shapes that planners bring, as a link list with costs and built links."""

import argparse
import math
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

Places = NDArray[np.float64]
Pairs = NDArray[np.int64]
Links = NDArray[np.int64]  # Rows of source, target, cost and whether it is built.
Random = np.random.Generator

EXTENT = 1e6
SITES_IN_A_TOWN = 100
SITES_IN_AN_ISLAND = 10
OFFERS_FOR_A_SITE = 10


def built(pairs: Pairs) -> Links:
    return np.column_stack([pairs, np.zeros(len(pairs), np.int64), np.ones(len(pairs), np.int64)])


def offered(pairs: Pairs, costs: NDArray[np.int64]) -> Links:
    return np.column_stack([pairs, costs, np.zeros(len(pairs), np.int64)])


def line(sites: NDArray[np.int64]) -> Pairs:
    return np.column_stack([sites[:-1], sites[1:]])


def ring(sites: NDArray[np.int64]) -> Pairs:
    return line(np.append(sites, sites[0]))


def clustered(count: int, random: Random) -> Places:
    centres = EXTENT * random.random((max(2, count // SITES_IN_A_TOWN), 2))
    places: Places = random.normal(random.choice(centres, count), EXTENT / math.sqrt(count))
    return places


def triangulation(places: Places) -> Links:
    """Offers between Delaunay neighbours, priced by length."""
    corners = Delaunay(places).simplices.astype(np.int64)
    pairs = np.unique(np.sort(np.vstack([corners[:, side] for side in ([0, 1], [1, 2], [2, 0])])), axis=0)
    lengths = np.linalg.norm(places[pairs[:, 0]] - places[pairs[:, 1]], axis=1)
    return offered(pairs, np.rint(lengths).astype(np.int64) + 1)


def random_offers(count: int, random: Random) -> Links:
    sources = random.integers(count, size=OFFERS_FOR_A_SITE * count)
    targets = (sources + random.integers(1, count, size=len(sources))) % count
    return offered(np.column_stack([sources, targets]), random.integers(1, 1001, size=len(sources)))


def planar(count: int, random: Random) -> Links:
    """Towns, with nothing built."""
    return triangulation(clustered(count, random))


def radial(count: int, random: Random) -> Links:
    """Towns, whose minimum spanning tree is built."""
    links = planar(count, random)
    by_rank = links[np.argsort(links[:, 2], kind="stable")]
    ranks = csr_array((np.arange(1, len(links) + 1), (by_rank[:, 0], by_rank[:, 1])), shape=(count, count))
    tree = minimum_spanning_tree(ranks).data.astype(np.int64) - 1
    return np.vstack([built(by_rank[tree, :2]), np.delete(by_rank, tree, axis=0)])


def streets(count: int, random: Random) -> Links:
    """The nearest square lattice, with random lengths and nothing built."""
    side = round(math.sqrt(count))
    junctions = np.arange(side * side).reshape(side, side)
    pairs = np.vstack([line(street) for street in (*junctions, *junctions.T)])
    return offered(pairs, random.integers(50, 151, size=len(pairs)))


def tree_random(count: int, random: Random) -> Links:
    """A built random tree, with offers between random sites at random prices."""
    children = np.arange(1, count)
    return np.vstack([built(np.column_stack([random.integers(children), children])), random_offers(count, random)])


def ring_random(count: int, random: Random) -> Links:
    """A built ring with the same offers, to be raised to k = 3."""
    return np.vstack([built(ring(np.arange(count))), random_offers(count, random)])


def islands(count: int, random: Random) -> Links:
    """Towns, in which runs of sites along narrow strips form built rings."""
    places = clustered(count, random)
    strips = np.floor(places[:, 0] * math.sqrt(count) / (3 * EXTENT))
    runs = np.array_split(np.lexsort((places[:, 1], strips)), max(1, count // SITES_IN_AN_ISLAND))
    return np.vstack([*(built(ring(run)) for run in runs), triangulation(places)])


def corridor(count: int, random: Random) -> Links:
    """Sites scattered along a winding valley, with a built line from end to end."""
    along = np.sort(EXTENT * random.random(count))
    floor = np.column_stack([along, 0.1 * EXTENT * np.sin(along / (0.03 * EXTENT))])
    return np.vstack([built(line(np.arange(count))), triangulation(random.normal(floor, 5 * EXTENT / count))])


SHAPES: dict[str, Callable[[int, Random], Links]] = {
    shape.__name__: shape for shape in (radial, streets, planar, tree_random, ring_random, islands, corridor)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shape", choices=SHAPES)
    parser.add_argument("sites", type=int)
    parser.add_argument("file", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    links = SHAPES[arguments.shape](arguments.sites, np.random.default_rng(arguments.seed))
    np.savetxt(arguments.file, links, fmt="s%d,s%d,%d,%d", header="source,target,cost,existing", comments="")


if __name__ == "__main__":
    main()
