"""What NetworkX asks of each backend as it starts. It lies apart, so that mrgraph loads only if it is used."""

FUNCTIONS = (
    "all_pairs_dijkstra",
    "all_pairs_dijkstra_path",
    "all_pairs_dijkstra_path_length",
    "astar_path",
    "astar_path_length",
    "bidirectional_dijkstra",
    "dijkstra_path",
    "dijkstra_path_length",
    "dijkstra_predecessor_and_distance",
    "maximum_spanning_edges",
    "maximum_spanning_tree",
    "minimum_spanning_edges",
    "minimum_spanning_tree",
    "multi_source_dijkstra",
    "multi_source_dijkstra_path",
    "multi_source_dijkstra_path_length",
    "shortest_path",
    "shortest_path_length",
    "single_source_dijkstra",
    "single_source_dijkstra_path",
    "single_source_dijkstra_path_length",
)


def get_info() -> dict[str, object]:
    return {
        "backend_name": "mrgraph",
        "project": "mrgraph",
        "package": "mrgraph",
        "short_summary": "Fast shortest paths and spanning trees.",
        "functions": {name: {} for name in FUNCTIONS},
    }
