"""datasets/fetch against a server on loopback."""

import gzip
import os
import threading
import unittest
from http.server import BaseHTTPRequestHandler, HTTPServer

from tool import ROOT, ToolTest

GRAPH = gzip.compress(b"p sp 2 1\na 1 2 3\n")
LENGTHS = "/USA-road-d/USA-road-d.NY.gr.gz"
FILES = {LENGTHS: GRAPH, "/USA-road-t/USA-road-t.NY.gr.gz": GRAPH,
         "/USA-road-d/USA-road-d.NY.co.gz": gzip.compress(b"p aux sp co 2\nv 1 0 0\nv 2 1 1\n")}


class Fetch(ToolTest):
    def fetch(self, files: dict[str, bytes], region: str, code: int) -> list[str]:
        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                self.send_response(200 if self.path in files else 404)
                self.end_headers()
                self.wfile.write(files.get(self.path, b""))

        with HTTPServer(("127.0.0.1", 0), Handler) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            self.run_program(ROOT / "datasets/fetch", region, code=code, env={
                "PATH": os.environ["PATH"],
                "MRGRAPH_DIMACS_URL": f"http://127.0.0.1:{server.server_port}"})
            server.shutdown()
        return sorted(os.listdir(self.folder))

    def test_a_region_arrives(self) -> None:
        self.assertEqual(self.fetch(FILES, "ny", 0), sorted(map(os.path.basename, FILES)))

    def test_a_failure_leaves_nothing(self) -> None:
        for files in ({}, {LENGTHS: GRAPH[:-5]}, {LENGTHS: gzip.compress(b"p sp 2 2\na 1 2 3\n")}):
            self.assertEqual(self.fetch(files, "NY", 1), [])
        self.assertEqual(self.fetch(FILES, "MARS", 2), [])


if __name__ == "__main__":
    unittest.main()
