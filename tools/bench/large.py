"""Times aGrUM from reading a BIF file to every marginal after one finding, without Python's own start."""

import json
import sys
import time

import pyagrum


def main(path: str, node: str, state: str) -> None:
    started = time.perf_counter()
    network = pyagrum.loadBN(path)
    inference = pyagrum.LazyPropagation(network)
    inference.setEvidence({node: state})
    inference.makeInference()
    marginals = {name: dict(zip(network.variable(name).labels(), inference.posterior(name).tolist())) for name in network.names()}
    elapsed = 1000 * (time.perf_counter() - started)
    print(json.dumps({"time": elapsed, "version": pyagrum.__version__, "marginals": marginals}))


main(*sys.argv[1:])
