"""Maps, places and pictures through the tool, on a made-up town and on public extracts."""

import bz2
import gzip
import heapq
import itertools
import json
import math
import os
import shutil
import unittest
import xml.etree.ElementTree as ET
from pathlib import Path

from tool import TOOL, ToolTest, rows_of

DATA = os.environ.get("MRGRAPH_DATA_DIR")
SIDE = 5
# Crossing (x, y) is node 100 + 10x + y, and the street east of it bends at node 200 + 10x + y.
NODES = {
    100 + 10 * x + y: (round(-70 + x / 100, 7), round(42 + y / 100 + x * y / 3000, 7))
    for x in range(SIDE)
    for y in range(SIDE)
}
NODES |= {node + 100: (round(lon + 0.005, 7), round(lat + node % 7 / 2000, 7)) for node, (lon, lat) in NODES.items()}
# Each way's nodes, and whether it is one-way.
WAYS = {1 + y: ([base + 10 * x + y for x in range(SIDE) for base in (100, 200)][:-1], y == 2) for y in range(SIDE)}
WAYS |= {11 + x: ([100 + 10 * x + y for y in range(SIDE)], x == 1) for x in range(SIDE)}
TOWN = (
    '<osm version="0.6">'
    + "".join(f'<node id="{node}" lon="{lon}" lat="{lat}"/>\n' for node, (lon, lat) in NODES.items())
    + "".join(
        f'<way id="{way}">'
        + "".join(f'<nd ref="{node}"/>' for node in nodes)
        + '<tag k="highway" v="primary"/><tag k="maxspeed" v="36"/>'
        + f'<tag k="oneway" v="{"yes" if one_way else "no"}"/></way>\n'
        for way, (nodes, one_way) in WAYS.items()
    )
    + "</osm>"
)
TRIP = ("--from-point", "-70.0001,42", "--to-point", "-69.96,42.045")


def metres(line) -> float:
    def position(point):
        lon, lat = map(math.radians, point)
        return math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)

    return sum(2 * 6371008.8 * math.asin(math.dist(position(a), position(b)) / 2) for a, b in itertools.pairwise(line))


def distances(source: int, *, reverse: bool = False) -> dict[int, float]:
    """In metres by car, over all the nodes."""
    steps = [step for nodes, _ in WAYS.values() for step in itertools.pairwise(nodes)]
    steps += [step for nodes, one_way in WAYS.values() if not one_way for step in itertools.pairwise(nodes[::-1])]
    found, queue = {}, [(0.0, source)]
    while queue:
        distance, node = heapq.heappop(queue)
        if found.setdefault(node, distance) == distance:
            for tail, head in (step[::-1] if reverse else step for step in steps):
                if tail == node and head not in found:
                    heapq.heappush(queue, (distance + metres([NODES[tail], NODES[head]]), head))
    return found


class Town(ToolTest):
    def setUp(self) -> None:
        super().setUp()
        self.map = self.save("town.osm", TOWN)

    def features(self, *words) -> list[dict]:
        collection = json.loads(self.out(*words, "--weight", "length", "--format", "geojson"))
        self.assertEqual(collection["attribution"], "© OpenStreetMap contributors")
        return [{**one["properties"], "line": one["geometry"]["coordinates"]} for one in collection["features"]]

    def words_in_picture(self, *words) -> str:
        picture = ET.fromstring(self.out(*words, "--format", "svg"))
        self.assertTrue(picture.findall(".//{*}g[@id='map']//{*}path"))
        self.assertTrue(picture.findall(".//{*}g[@id='scale']/{*}text"))
        return "|".join(text.text for text in picture.findall(".//{*}text"))

    def test_a_route_from_a_point_to_a_point(self) -> None:
        done = self.run_program(TOOL, "route", self.map, *TRIP, "--sum", "length", "--landings", "--format", "csv")
        self.assertIn("vertex 100 at -70,42, 8 m away", done.stderr)
        (row,) = rows_of(done.stdout)
        self.assertEqual((row["source"], row["target"], row["source_lon"]), ("100", "144", "-70"))
        self.assertAlmostEqual(float(row["length"]), distances(100)[144], delta=0.01)
        self.assertAlmostEqual(float(row["distance"]), distances(100)[144] / 10, delta=0.01)
        self.assertAlmostEqual(float(row["source_moved"]), metres([(-70.0001, 42), NODES[100]]), delta=0.001)

    def test_bad_points(self) -> None:
        self.fails(1, "swapped", "sssp", self.map, "--source-point", "42,-70")
        self.fails(1, "82.6 km", "sssp", self.map, "--source-point", "-71,42")
        self.out("sssp", self.map, "--source-point", "-71,42", "--max-move", 90000)
        self.fails(2, "LON,LAT", "sssp", self.map, "--source-point", "-70")
        self.fails(2, "--from-point", "route", self.map, "--from", 100, *TRIP)
        self.fails(1, "no junction", "route", self.map, "--from", 200, "--to", 100)
        self.fails(1, "needs coordinates", "sssp", self.save("g.csv", "a,b\n"), "--source-point", "1,2")

    def test_files_of_places_keep_their_labels(self) -> None:
        depots = self.save("depots.csv", 'Name;Latitude;Longitude\n"=Mill; old";42,0;-70,0\nDam;42,045;-69,96\n')
        shops = self.save("shops.csv", "lat,lng,label\n42.02,-70,<Bakery>\n")
        expected = [
            ("'=Mill; old", "<Bakery>", round(distances(100)[102])),
            ("Dam", "<Bakery>", round(distances(144)[102])),
        ]
        for more in ((), ("--radius", 1e6), ("--landings",)):
            rows = self.rows("matrix", self.map, "--sources", depots, "--targets", shops, "--weight", "length", *more)
            self.assertEqual(
                [(row["source_label"], row["target_label"], round(float(row["distance"]))) for row in rows], expected
            )
        table = json.loads(
            self.out(
                "matrix",
                self.map,
                "--sources",
                depots,
                "--targets",
                "-",
                "--landings",
                "--format",
                "json",
                input="102\n",
            )
        )
        self.assertEqual((table[0]["source_label"], table[0]["target_moved"]), ("=Mill; old", None))
        self.assertEqual(self.rows("sssp", self.map, "--sources", depots)[1]["source_label"], "Dam")
        served = self.rows("sssp", self.map, "--sources", depots, "--nearest-source")
        self.assertEqual((served[-1]["source"], served[-1]["source_label"]), ("144", "Dam"))
        self.assertIn("|<Bakery>|", self.words_in_picture("sssp", self.map, "--sources", shops, "--nearest-source"))
        trips = self.save("trips.csv", "name,source_lon,source_lat,target_lon,target_lat\nOut,-70,42,-69.96,42.045\n")
        rows = self.rows("route", self.map, "--pairs", trips, "--k-shortest", 2)
        self.assertEqual([(row["label"], row["target"]) for row in rows], [("Out", "144")] * 2)

    def test_routes_follow_the_streets(self) -> None:
        routes = self.features(
            "route", self.map, "--from", 144, "--to", 100, "--k-shortest", 3, "--edges", "--sum", "time"
        )
        self.assertEqual(len(routes), 3)
        self.assertAlmostEqual(routes[0]["distance"], distances(144)[100], delta=0.01)
        for route in routes:
            self.assertAlmostEqual(metres(route["line"]), route["distance"], delta=0.01)
            self.assertAlmostEqual(route["time"], route["distance"] / 10, delta=0.01)
            for way, ends in zip(route["edges"], itertools.pairwise(route["path"]), strict=True):
                self.assertLessEqual(set(ends), set(WAYS[way][0]))

    def test_a_reach_ends_at_its_radius(self) -> None:
        for flags in ((), ("--reverse",)):
            expected = distances(122, reverse=bool(flags))
            streets = self.features("sssp", self.map, "--source", 122, "--radius", 2100, *flags)
            self.assertEqual(
                {street[end] for street in streets for end in ("from", "to")},
                {node for node, distance in expected.items() if node < 200 and distance <= 2100} | {None},
            )
            for street in streets:
                self.assertEqual(tuple(street["line"][0]), NODES[street["from"]])
                self.assertAlmostEqual(street["from_distance"], expected[street["from"]], delta=0.01)
                self.assertAlmostEqual(street["distance"], expected.get(street["to"], 2100), delta=0.01)
                if street["to"] is None:
                    self.assertAlmostEqual(street["from_distance"] + metres(street["line"]), 2100, delta=0.1)
        self.assertEqual(len(self.features("sssp", self.map, "--source", 122)), 2 * SIDE * (SIDE - 1))

    def test_a_forest_is_drawn_as_it_is_listed(self) -> None:
        for flags in ((), ("--maximum",)):
            edges = self.features("mst", self.map, *flags)
            self.assertEqual(
                [{str(edge["u"]), str(edge["v"])} for edge in edges],
                [{row["u"], row["v"]} for row in self.rows("mst", self.map, "--weight", "length", *flags)],
            )
            for edge in edges:
                self.assertAlmostEqual(metres(edge["line"]), edge["weight"], delta=0.01)

    def test_pictures_have_their_legends(self) -> None:
        words = self.words_in_picture("route", self.map, *TRIP, "--k-shortest", 2, "--weight", "length")
        for part in (f"route 1: {distances(100)[144] / 1000:.3g} km", "route 2", "start", "© OpenStreetMap"):
            self.assertIn(part, words)
        self.assertIn("up to 1 min", self.words_in_picture("sssp", self.map, "--source", 122, "--radius", 400))
        self.assertIn("Maximum", self.words_in_picture("mst", self.map, "--maximum"))
        self.out("generate", "grid", "--vertices", 30, "--output", "grid.gr")
        self.assertNotIn("OpenStreetMap", self.words_in_picture("sssp", "grid.gr", "--source-point", "1.2,2"))

    def test_a_stored_map_answers_alike(self) -> None:
        self.out("prepare", self.map, "--profile", "bike", "--output", "prepared.mrg")
        self.out("convert", self.map, "plain.mrg", "--profile", "bike")
        for flags in ((), ("--weight", "length")):
            question = (*TRIP, "--profile", "bike", "--edges", "--sum", "length", "--format", "geojson", *flags)
            for stored in ("prepared.mrg", "plain.mrg"):
                self.assertEqual(self.out("route", stored, *question), self.out("route", self.map, *question))
        self.fails(1, "only the profile bike", "info", "prepared.mrg", "--profile", "car")
        self.assertIn("10 ways, 2 of them one-way", self.out("info", self.map))

    @unittest.skipUnless(shutil.which("osmium"), "osmium is not installed")
    def test_every_packing_gives_one_graph_and_damage_is_refused(self) -> None:
        self.run_program("osmium", "cat", self.map, "-o", "town.pbf")
        pbf = (self.folder / "town.pbf").read_bytes()
        expected = self.out("convert", self.map, "-")
        for packed in (pbf, gzip.compress(pbf), bz2.compress(TOWN.encode()), TOWN.encode("utf-8-sig")):
            (self.folder / "map").write_bytes(packed)
            self.assertEqual(self.out("convert", "map", "-"), expected)
            with (self.folder / "map").open() as stdin:
                self.assertEqual(self.out("convert", "-", "-", stdin=stdin), expected)
        for damaged in (pbf[:-1], pbf[:30], pbf + b"\0\0\0\0", pbf + b"x", pbf[:-9] + b"x" + pbf[-8:]):
            (self.folder / "map").write_bytes(damaged)
            self.fails(1, "block at byte", "info", "map")


@unittest.skipUnless(DATA, "MRGRAPH_DATA_DIR is not set")
class PublicMaps(ToolTest):
    def test_car_routes_agree_with_routingkit(self) -> None:
        maps = sorted(Path(DATA, "maps").glob("*.osm.*"))
        self.assertTrue(maps)
        for path in maps:
            answers = path.with_name(path.name.split(".")[0] + ".car.csv")
            found = self.rows("route", path, "--pairs", answers, "--weight", "length")
            others = [
                row["source"]
                for row, answer in zip(found, rows_of(answers.read_text()), strict=True)
                if abs(float(row["distance"]) / float(answer["metres"]) - 1) > 0.015
            ]
            # RoutingKit ignores barriers, and this route of its passes a bollard.
            self.assertEqual(others, ["2534599279"] if "baltimore" in path.name else [])


if __name__ == "__main__":
    unittest.main()
