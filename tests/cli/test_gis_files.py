"""The formats that need GDAL, with the system's library and with the one that kconnect[gis] brings."""

import ctypes.util
import gzip
import json
import os
import socket
import sqlite3
import struct
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pyogrio
import pyogrio.raw
import pytest

SITES = {"Zürich": (500000, 5200000), "b": (500300, 5200400), "c": (500300, 5200000)}
LINES = [[SITES["Zürich"], (500000, 5200400), SITES["b"]], [SITES["b"], SITES["c"]]]
KML = """<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document>
<Folder><name>Sites</name>
<Placemark id="p1"><name>a</name><Point><coordinates>0,60,0</coordinates></Point></Placemark>
<Placemark id="p2"><name>b</name><Point><coordinates>1,60,0</coordinates></Point></Placemark></Folder>
<Folder><name>Cables</name><Placemark><name>a to b</name>{}
<MultiGeometry><LineString><coordinates>0,60,0 1,60,0</coordinates></LineString></MultiGeometry></Placemark></Folder>
{}</Document></kml>"""


@pytest.fixture(params=["system", "pyogrio"])
def gdal(request, monkeypatch):
    if request.param == "pyogrio":
        (library,) = Path(pyogrio.__file__).parents[1].glob("pyogrio.libs/libgdal*")
        monkeypatch.setenv("KCONNECT_GDAL", str(library))
    elif not ctypes.util.find_library("gdal") and not os.environ.get("CI"):
        pytest.skip("GDAL is not installed: make gis")


def write_layer(path, layer, shapes, crs="EPSG:25832", **fields):
    def wkb(shape):
        if isinstance(shape, tuple):
            return struct.pack("<BIdd", 1, 1, *shape)
        return struct.pack("<BII", 1, 2, len(shape)) + b"".join(struct.pack("<dd", *vertex) for vertex in shape)

    geometry = np.array([wkb(shape) for shape in shapes], dtype=object)
    values = [np.array(column, dtype=object if isinstance(column[0], str) else None) for column in fields.values()]
    kind = "Point" if isinstance(shapes[0], tuple) else "LineString"
    pyogrio.raw.write(path, geometry, values, list(fields), layer=layer, geometry_type=kind, crs=crs)


def write_network(sites, lines):
    write_layer(sites, "sites", list(SITES.values()), name=list(SITES))
    write_layer(lines, "lines", LINES, kind=["duct", "pole"])


def links_of(result):
    return [(link["source"], link["target"], round(link["cost"], 3)) for link in result["links"]]


def tree(kconnect, *arguments):
    return links_of(kconnect.json("solve", *arguments, "-k", 1))


@pytest.mark.usefixtures("gdal")
class TestWithGdal:
    def test_a_geopackage_has_its_points_and_lines_read_together(self, kconnect, tmp_path):
        write_network(tmp_path / "net.gpkg", tmp_path / "net.gpkg")
        result = kconnect.json("solve", "net.gpkg", "-k", 1)
        assert links_of(result) == [("Zürich", "b", 700), ("b", "c", 400)]
        assert (result["crs"], result["unit"]) == ("EPSG:25832", "m")
        (tmp_path / "net.gpkg.gz").write_bytes(gzip.compress((tmp_path / "net.gpkg").read_bytes()))
        assert len(kconnect.json("check", "net.gpkg.gz", "--where", "kind=duct")["links"]) == 1

    def test_further_layers_need_a_choice(self, kconnect, tmp_path):
        write_network(tmp_path / "net.gpkg", tmp_path / "net.gpkg")
        write_layer(tmp_path / "net.gpkg", "rivers", LINES)
        assert all(word in kconnect.refusal("check", "net.gpkg") for word in ("lines", "rivers", "--layer"))
        assert tree(kconnect, "net.gpkg", "--layer", "sites,lines") == [("Zürich", "b", 700), ("b", "c", 400)]
        assert '"line"' in kconnect.refusal("check", "net.gpkg", "--layer", "sites,line")

    def test_shapefiles_loose_and_zipped(self, kconnect, tmp_path):
        write_network(tmp_path / "sites.shp", tmp_path / "lines.shp")
        with zipfile.ZipFile(tmp_path / "net.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            for part in [*tmp_path.glob("sites.*"), *tmp_path.glob("lines.*")]:
                archive.write(part, f"export/{part.name.upper()}")
            archive.writestr("__MACOSX/export/._SITES.SHP", "a resource fork")
        expected = [("Zürich", "b", 700), ("b", "c", 400)]
        assert tree(kconnect, "net.zip") == tree(kconnect, "sites.shp", "--candidates", "lines.shp") == expected
        for extension in ("shx", "dbf"):
            (tmp_path / f"lines.{extension}").unlink()
        assert "lines.dbf" in kconnect.run("check", "lines.shp").stderr

    @pytest.mark.parametrize("name", ["lines.shp", "lines.dbf", "net.gpkg"])
    def test_a_file_that_is_cut_short_is_refused(self, kconnect, tmp_path, name):
        write_network(tmp_path / "net.gpkg", tmp_path / "net.gpkg")
        write_network(tmp_path / "sites.shp", tmp_path / "lines.shp")
        whole = (tmp_path / name).read_bytes()
        (tmp_path / name).write_bytes(whole[: len(whole) * 4 // 5])
        assert "damaged" in kconnect.refusal("check", name.replace("dbf", "shp"))

    def test_kml_and_kmz(self, kconnect, tmp_path):
        assert tree(kconnect, kconnect.file("net.kml", KML.format("", ""))) == [("a", "b", 55.597)]
        cost = '<ExtendedData><Data name="cost"><value>7</value></Data></ExtendedData>'
        with zipfile.ZipFile(tmp_path / "net.kmz", "w") as archive:
            archive.writestr("doc.kml", KML.format(cost, ""))
            archive.writestr("files/pin.png", "")
        assert tree(kconnect, "net.kmz") == [("a", "b", 7)]
        assert kconnect.json("check", "net.kmz", "--layer", "Sites")["links"] == []

    def test_a_workbook_is_read_as_a_table_is(self, kconnect, tmp_path):
        book = openpyxl.Workbook()
        for row in [
            ["Offers"],
            [],
            ["From", "To", "Cost"],
            ['a, "north"', 7, 1.234],
            [7, "c", 2],
            ["Total", None, 3.234],
        ]:
            book.active.append(row)
        book.create_sheet("Empty")
        book.save(tmp_path / "net.xlsx")
        for for_other_files in ([], ["--delimiter", ";", "--decimal", ","]):
            assert tree(kconnect, "net.xlsx", *for_other_files) == [('a, "north"', "7", 1.234), ("7", "c", 2)]
        sites = book.create_sheet("Sites")
        for row in [["Name", "x", "y"], ['a, "north"', 0, 0], [7, 3, 4], ["c", 3, 0]]:
            sites.append(row)
        book.save(tmp_path / "net.xlsx")
        assert tree(kconnect, "net.xlsx", "--cost-column", "none") == [('a, "north"', "7", 5), ("7", "c", 4)]
        assert kconnect.json("solve", "net.xlsx", "-k", 1, "--layer", "sites")["cost"] == 7
        book.active["C5"] = "ask"
        book.save(tmp_path / "net.xlsx")
        assert 'sheet "Sheet", line 5' in kconnect.refusal("solve", "net.xlsx")

    def test_files_in_different_systems_are_brought_together(self, kconnect, tmp_path):
        write_layer(tmp_path / "lines.gpkg", "lines", [[(500000, 0), (500000, 110530.16)]], crs="EPSG:32632")
        sites = kconnect.file("sites.csv", "name,lat,lon\na,0,9\nb,1,9\n")
        assert tree(kconnect, sites, "--candidates", "lines.gpkg") == [("a", "b", 111.195)]
        write_layer(tmp_path / "world.gpkg", "lines", [[(0, 8362698.55), (111319.49, 8362698.55)]], crs="EPSG:3395")
        assert kconnect.json("solve", "world.gpkg", "-k", 1)["cost"] == pytest.approx(55.597, abs=1e-3)

    def test_a_plan_is_written_with_its_system_and_routes(self, kconnect, tmp_path):
        write_network(tmp_path / "net.gpkg", tmp_path / "net.gpkg")
        plan = kconnect.json("solve", "net.gpkg", "-k", 1, "-o", "plan.gpkg")
        assert dict(pyogrio.list_layers(tmp_path / "plan.gpkg")) == {"links": "LineString", "sites": "Point"}
        layer, _, shapes, _ = pyogrio.raw.read(tmp_path / "plan.gpkg", layer="links")
        assert (layer["crs"], list(layer["fields"])) == ("EPSG:25832", ["source", "target", "cost", "existing"])
        assert struct.unpack("<6d", shapes[0][9:]) == sum(LINES[0], ())
        again = kconnect.json("check", "plan.gpkg")
        assert (again["sites"], again["links"]) == (plan["sites"], plan["links"])

    def test_a_plan_without_coordinates_reads_back(self, kconnect, square):
        plan = kconnect.json("solve", square, "-o", "plan.gpkg")
        again = kconnect.json("check", "plan.gpkg", "-k", 2)
        assert (again["sites"], again["links"], again["geographic"]) == (plan["sites"], plan["links"], False)

    def test_piedmont(self, kconnect):
        if not os.environ.get("KCONNECT_DATA"):
            pytest.skip("KCONNECT_DATA is not set")
        path = Path(os.environ["KCONNECT_DATA"], "real/piedmont.gpkg")
        for layers in ([], ["--layer", "edges"]):
            result = kconnect.json("check", path, *layers)
            assert (len(result["sites"]), len(result["bridges"]), result["crs"]) == (346, 63, "EPSG:4326")
        assert kconnect.json("solve", path, "-k", 1)["cost"] == pytest.approx(29405.083, abs=1e-3)


@pytest.fixture
def url():
    """Of a port on this machine, at which nobody may knock."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        yield f"http://127.0.0.1:{server.getsockname()[1]}/net"
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.fixture
def other_file(tmp_path):
    """A pipe without a writer: whoever opens it never returns."""
    os.mkfifo(tmp_path / "other.csv")
    return tmp_path / "other.csv"


@pytest.mark.usefixtures("gdal")
class TestNothingElseIsOpened:
    def test_by_a_path_or_another_driver(self, kconnect, url, other_file):
        for path in (url, f"/vsicurl/{url}.gpkg"):
            assert "cannot be read" in kconnect.refusal("check", path)
        for source in (f"/vsicurl/{url}.csv", other_file):
            layer = f'<OGRVRTLayer name="kml"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
            for name in ("net.vrt", "net.gpkg", "net.kml"):
                kconnect.refusal("check", kconnect.file(name, f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"))

    def test_by_kml(self, kconnect, url, other_file):
        for target in (url, other_file):
            data = f'<styleUrl>{target}#s</styleUrl><ExtendedData><SchemaData schemaUrl="{target}#s"/></ExtendedData>'
            text = KML.format(data, f"<NetworkLink><Link><href>{target}</href></Link></NetworkLink>")
            assert "NetworkLink is not followed" in kconnect.run("check", kconnect.file("net.kml", text)).stderr
            text = KML.format("&e;", "").replace("<kml", f'<!DOCTYPE kml [<!ENTITY e SYSTEM "{target}">]><kml')
            kconnect.refusal("check", kconnect.file("net.kml", text))

    def test_by_a_coordinate_system(self, kconnect, tmp_path, url, other_file):
        write_network(tmp_path / "sites.shp", tmp_path / "lines.shp")
        for target in (url, other_file):
            crs = {"type": "link", "properties": {"href": str(target)}}
            text = json.dumps({"crs": crs, "type": "Point", "coordinates": [1, 2]})
            assert "is not known" in kconnect.run("check", kconnect.file("net.json", text), "-o", "plan.gpkg").stderr
            kconnect.file("lines.prj", f"+proj=utm +zone=32 +ellps=GRS80 +nadgrids={target}")
            assert "another file" in kconnect.refusal("check", "sites.shp", "--existing", "lines.shp")

    def test_by_a_geopackage(self, kconnect, tmp_path, url, other_file):
        def changed(script):
            (tmp_path / "net.gpkg").unlink(missing_ok=True)
            write_layer(tmp_path / "net.gpkg", "lines", LINES)
            database = sqlite3.connect(tmp_path / "net.gpkg")
            database.executescript(script)
            database.close()
            return "net.gpkg"

        listed = "INSERT INTO gpkg_contents (table_name, data_type) VALUES ('t', 'attributes');"
        for module in (f"VirtualText('{other_file}', 'UTF-8')", f"VirtualOGR('{other_file}')", f"VirtualOGR('{url}')"):
            table = f"CREATE VIRTUAL TABLE t USING {module}".replace("'", "''")
            script = f"PRAGMA writable_schema = 1; INSERT INTO sqlite_master VALUES ('table', 't', 't', 0, '{table}');"
            kconnect.refusal("check", changed(listed + script), "--layer", "t")
        view = f"CREATE VIEW t AS SELECT ogr_datasource_load_layers('{url}') AS name;"
        kconnect.refusal("check", changed(listed + view), "--layer", "t")
        system = f'PROJCS["x",EXTENSION["PROJ4","+init={other_file}:1"]]'
        script = f"UPDATE gpkg_spatial_ref_sys SET organization = 'x', definition = '{system}' WHERE srs_id = 25832;"
        assert "another file" in kconnect.refusal("check", changed(script))


def test_without_gdal_the_error_says_how_to_get_it(kconnect, tmp_path, monkeypatch, square):
    monkeypatch.setenv("KCONNECT_GDAL", "none")
    write_network(tmp_path / "net.gpkg", tmp_path / "lines.shp")
    openpyxl.Workbook().save(tmp_path / "net.xlsx")
    kconnect.file("net.kml", KML.format("", ""))
    for arguments in (["net.gpkg"], ["lines.shp"], ["net.xlsx"], ["net.kml"], [square, "-o", "plan.gpkg"]):
        message = kconnect.refusal("solve", *arguments)
        assert "make gis" in message
        assert "kconnect[gis]" in message
    mercator = Path(__file__).parents[1] / "cases/crs_mercator.geojson"
    assert kconnect.json("solve", mercator, "-k", 1)["cost"] == pytest.approx(55.597, abs=1e-3)
