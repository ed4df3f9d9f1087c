"""Square street grids, solved by hydrokit and by EPANET: python -m benchmarks.networks [FILE.inp ...]

Given files, it reports how far the two solvers' heads differ on each.
"""

import random
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import hydrokit as hk
from hydrokit.readers.epanet.project import opened


def grid(side, **wall):
    """About 2 side² pipes of mixed bores, fed at two corners."""
    draw, network = random.Random(0), hk.Network(**wall)
    for i in range(side):
        for j in range(side):
            network.add_junction(f"{i}.{j}", draw.uniform(0, 20), draw.uniform(0, 0.8) / side**2)
            for neighbour in [f"{i - 1}.{j}"] * (i > 0) + [f"{i}.{j - 1}"] * (j > 0):
                network.add_pipe(neighbour, f"{i}.{j}", draw.uniform(80, 200), draw.choice([0.15, 0.2, 0.3]))
    for name, head, corner in ("west", 100, "0.0"), ("east", 98, f"{side - 1}.{side - 1}"):
        network.add_reservoir(name, head)
        network.add_pipe(name, corner, 100, 0.6)
    return network


def best(job, repeats=3):
    """The least processor time, which other programs disturb less than they do the clock."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def epanet_time(network):
    """Its solver alone, ordering included, with the file already parsed."""
    with TemporaryDirectory() as folder:
        hk.write_inp(network, Path(folder, "grid.inp"))
        text = Path(folder, "grid.inp").read_text(encoding="utf-8")
    with opened(text, "the grid") as project:
        return best(
            lambda: [project("openH"), project("initH", "NOSAVE"), project("runH"), project("closeH")], 2
        )


def speed():
    grid(3, roughness=1e-4).solve()  # loads scipy
    print(f"{'law':15} {'pipes':>7} {'hydrokit':>9} {'EPANET':>9} {'ratio':>6} {'growth':>7}")
    for law, wall in ("Hazen-Williams", {"hazen_williams": 120}), ("Darcy-Weisbach", {"roughness": 1e-4}):
        before = None
        for side in 23, 71, 224:
            network = grid(side, **wall)
            ours, peer = best(network.solve), ""
            if side < 100:  # EPANET is too slow on the largest grid to time routinely
                theirs = epanet_time(network)
                peer = f"{theirs:8.3f}s {ours / theirs:6.2f}"
            growth = f"{ours / before:.1f}" if before else ""
            print(f"{law:15} {len(network.links):7} {ours:8.3f}s {peer:16} {growth:>7}", flush=True)
            before = ours


def agreement(paths):
    for path in map(Path, paths):
        network = hk.read_inp(path)
        ours, theirs = network.solve(), hk.run_epanet(network, 0).at(0).head
        if ours.solver == "EPANET":
            print(f"{path.name:24} {ours.notes[0][:110]}")
            continue
        gap = max(abs(ours.head[name] - theirs[name]) for name in theirs)
        lost = max(theirs.values()) - min(theirs.values())
        print(
            f"{path.name:24} heads differ by up to {gap:.4f} m, {100 * gap / lost:.3f} % of the {lost:.1f} m lost"
        )


if __name__ == "__main__":
    agreement(sys.argv[1:]) if sys.argv[1:] else speed()
