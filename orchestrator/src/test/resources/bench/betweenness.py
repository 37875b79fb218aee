"""Prints the seconds that networkx takes for the betweenness of an edge list, and the highest value."""
import sys
import time

import networkx

graph = networkx.read_edgelist(sys.argv[1])
graph.add_nodes_from(str(node) for node in range(int(sys.argv[2])))
start = time.perf_counter()
scores = networkx.betweenness_centrality(graph, endpoints=True)
print(time.perf_counter() - start, max(scores.values()))
