"""Coordinate systems against PROJ, and map files against GDAL."""

import itertools
import json
import re
import subprocess
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np
import pyproj
import pytest
import rasterio
from rasterio.transform import Affine

Case = dict[str, Any]
Reader = Callable[[list[Case]], list[Case]]

GROUND = pyproj.Geod(ellps="WGS84")
UTM = Affine(30, 0, 480_000, 0, -30, 5_328_000)
ROWS, COLUMNS = 37, 50

# National and continental systems: every projection, unit and kind of datum.
CODES = """
2056 21781 23700 2154 27572 27700 29903 2157 28992 31370 25832 25833 31467 5682 31287 5514 2180
3006 3067 3035 3034 3857 3395 32632 32733 2263 2227 2222 5070 3310 3338 3078 3347 3978 3005 2953
5880 31983 3577 7855 2193 27200 3375 29873 3413 3031 3995 32661 6931 6933 4087 3068 2100 2039 6677
31282
"""

# PROJ strings, each with a point where it is used. Those of CF's grid mappings come first.
IN_CF = {
    "+proj=aea +lat_0=23 +lon_0=-96 +lat_1=29.5 +lat_2=45.5 +x_0=5000 +ellps=GRS80": (-110, 40),
    "+proj=aea +lat_0=0 +lon_0=25 +lat_1=-20 +lat_2=-35 +R=6371000": (20, -30),
    "+proj=aeqd +lat_0=53 +lon_0=24 +x_0=5837287 +y_0=2121415 +ellps=WGS84": (5, 45),
    "+proj=aeqd +lat_0=-90 +lon_0=0 +R=6371000": (170, -45),
    "+proj=geos +h=35785831 +lon_0=9.5 +a=6378169 +b=6356583.8": (20, 48),
    "+proj=geos +h=35786023 +lon_0=-75 +sweep=x +ellps=GRS80": (-100, 35),
    "+proj=laea +lat_0=45 +lon_0=-100 +R=6370997": (-120, 40),
    "+proj=laea +lat_0=-90 +lon_0=0 +ellps=WGS84": (-70, -50),
    "+proj=laea +lat_0=0 +lon_0=20 +ellps=WGS84": (30, -5),
    "+proj=lcc +lat_0=63 +lon_0=15 +lat_1=63 +lat_2=63 +R=6.371e+06": (8, 60),
    "+proj=lcc +lat_0=42.5 +lon_0=-100 +lat_1=25 +lat_2=60 +ellps=WGS84": (-75, 44),
    "+proj=lcc +lat_0=0 +lon_0=134 +lat_1=-18 +lat_2=-36 +ellps=GRS80": (148, -35),
    "+proj=lcc +lat_0=0 +lon_0=262.5 +lat_1=33 +lat_2=45 +R=6371229": (-110, 40),
    "+proj=cea +lat_ts=30 +lon_0=10 +ellps=WGS84": (100, 55),
    "+proj=merc +lat_ts=20 +lon_0=200 +R=6371229": (-157, 21),
    "+proj=merc +k=0.997 +lon_0=110 +x_0=3900000 +y_0=900000 +ellps=WGS84": (120, -3),
    "+proj=omerc +lat_0=40 +lonc=-105 +alpha=35 +gamma=0 +k=0.999 +ellps=WGS84": (-103, 43),
    "+proj=ortho +lat_0=50 +lon_0=10 +ellps=WGS84": (25, 40),
    "+proj=stere +lat_0=90 +lat_ts=60 +lon_0=10 +R=6370040": (8, 50),
    "+proj=stere +lat_0=90 +k=0.9330127 +lon_0=10 +R=6370040": (8, 50),
    "+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=70 +x_0=6000000 +ellps=WGS84": (-70, -52),
    "+proj=stere +lat_0=-90 +k=0.994 +lon_0=0 +ellps=WGS84": (170, -45),
    "+proj=stere +lat_0=52 +lon_0=5 +k=0.9999 +x_0=155000 +ellps=WGS84": (12, 47),
    "+proj=sinu +lon_0=0 +R=6371007.181": (100, 35),
    "+proj=sinu +lon_0=-60 +ellps=WGS84": (-45, -20),
    "+proj=tmerc +lat_0=10 +lon_0=15 +k=0.9996 +x_0=500000 +ellps=GRS80": (30, 69),
    "+proj=tmerc +lon_0=-60 +R=6371000": (-55, -30),
    "+proj=nsper +lat_0=40 +lon_0=10 +h=3000000 +R=6371000": (15, 45),
    "+proj=ob_tran +o_proj=longlat +o_lat_p=39.25 +o_lon_p=0 +lon_0=18 +R=6371229": (8, 50),
    "+proj=ob_tran +o_proj=longlat +o_lat_p=40 +o_lon_p=180 +lon_0=190 +R=6371229": (5, 50),
}
BEYOND_CF = {
    "+proj=utm +zone=19 +south +datum=WGS84 +units=km": (-70, -33),
    "+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121 +units=ft": (9, 48),
    "+proj=lcc +lat_1=46.8 +lat_0=46.8 +k_0=0.99987742 +pm=paris +ellps=GRS80": (4, 45),
    "+proj=tmerc +lon_0=7d26'22.5\"W +datum=OSGB36 +units=us-ft": (-5, 54),
    "+proj=poly +lon_0=-54 +x_0=5000000 +y_0=10000000 +ellps=GRS80": (-68, -9),
    "+proj=cass +lat_0=52 +lon_0=13 +R=6371000": (20, 48),
    "+proj=eqc +lat_ts=45 +lon_0=10 +ellps=WGS84": (20, 48),
    "+proj=moll +lon_0=0 +datum=WGS84": (80, 25),
    "+proj=omerc +lat_0=-40 +lonc=175 +alpha=-30 +no_uoff +ellps=GRS80": (173, -38),
    "+proj=sterea +lat_0=46 +lon_0=25 +k=0.99975 +R=6371000": (22, 47),
    "+proj=ups +south +datum=WGS84": (60, -80),
    "+proj=webmerc +datum=WGS84": (8, 60),
}


@pytest.fixture
def read(home: Path, checkout: Path, tmp_path: Path) -> Reader:
    """Has Thalweg read every case, in one process."""

    def ask(cases: list[Case]) -> list[Case]:
        (tmp_path / "cases.json").write_text(json.dumps(cases))
        program = checkout / "tests/ReadPlaces.java"
        java = ["java", "-XX:TieredStopAtLevel=1", "-cp", f"{home}/lib/*"]
        lines = subprocess.check_output([*java, str(program), str(tmp_path / "cases.json")])
        answers = [json.loads(line) for line in lines.splitlines()]
        assert len(answers) == len(cases)
        return answers

    return ask


def around(crs: pyproj.CRS, lon: float, lat: float, reach: float) -> Case:
    """Returns points near a place, in degrees and where PROJ puts them."""
    degrees = np.array([lon, lat]) + reach * np.array([[0, 0], [1, 0.6], [-0.7, -1]])
    xy = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(*degrees.T)
    metres = 111_000 if crs.is_geographic else crs.axis_info[0].unit_conversion_factor
    return {"degrees": degrees.tolist(), "xy": np.transpose(xy).tolist(), "metres": metres}


def at_home(code: str) -> Case:
    crs = pyproj.CRS(f"EPSG:{code}")
    assert crs.area_of_use is not None
    west, south, east, north = crs.area_of_use.bounds
    middle = west + (east - west) % 360 / 2
    return around(crs, (middle + 180) % 360 - 180, (south + north) / 2, (north - south) / 8)


def misplaced(cases: list[Case], answers: list[Case], tolerance: float) -> list[str]:
    """Describes the cases that were refused, or are off by more metres either way."""
    faults = []
    for case, answer in zip(cases, answers, strict=True):
        name = case.get("name") or case["crs"]
        if "xy" not in answer:
            faults.append(f"{name}: {answer}")
            continue
        there = np.abs(np.subtract(answer["xy"], case["xy"])).max() * case["metres"]
        back = GROUND.inv(*np.transpose(answer["degrees"]), *np.transpose(case["degrees"]))[2]
        if not (there < tolerance and np.max(back) < tolerance):
            faults.append(f"{name}: {there:.2f} m, and {np.max(back):.2f} m back")
    return faults


def test_proj_strings_agree_with_proj(read: Reader) -> None:
    places = IN_CF | BEYOND_CF
    cases = [{"crs": text} | around(pyproj.CRS(text), *places[text], 2) for text in places]
    faults = misplaced(cases, read(cases), 0.05)
    assert not faults, "\n".join(faults)


def test_codes_their_well_known_texts_and_geotiff_keys_agree_with_proj(
    read: Reader, tmp_path: Path
) -> None:
    cases = []
    for code in CODES.split():
        points = at_home(code)
        cases.append({"crs": f"EPSG:{code}"} | points)
        for version in ["WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"]:
            text = pyproj.CRS(f"EPSG:{code}").to_wkt(version)
            nameless = re.sub(r',(AUTHORITY|ID)\["\w+",[^\]]*\]', "", text)
            cases.append({"name": f"{code} in {version}", "crs": nameless} | points)
        file = write_map(tmp_path / f"{code}.tif", crs=f"EPSG:{code}")
        cases.append({"name": f"{code} in a GeoTIFF", "file": str(file)} | points)
    # PROJ chooses among several shifts of an old datum, which differ by metres.
    faults = misplaced(cases, read(cases), 15)
    assert not faults, "\n".join(faults)


def test_geotiffs_without_a_code_agree_with_proj(read: Reader, tmp_path: Path) -> None:
    cases = []
    for number, (text, place) in enumerate((IN_CF | BEYOND_CF).items()):
        if not re.search("ob_tran|nsper|geos|ups", text):  # GeoTIFF has no parameters for these.
            file = write_map(tmp_path / f"{number}.tif", crs=text)
            with rasterio.open(file) as written:
                crs = pyproj.CRS(written.crs.to_wkt())
            cases.append({"name": text, "file": str(file)} | around(crs, *place, 2))
    faults = misplaced(cases, read(cases), 0.05)
    assert not faults, "\n".join(faults)


def write_cf(path: Path, mapping: Case, units: str) -> Path:
    with netCDF4.Dataset(path, "w", format="NETCDF3_CLASSIC") as file:
        for axis in "xy":
            file.createDimension(axis, 2)
            file.createVariable(axis, "f8", (axis,)).units = units
            file[axis][:] = [0, 1]
        file.createVariable("crs", "i4").setncatts(mapping)
        file.createVariable("height", "f4", ("y", "x")).grid_mapping = "crs"
        file["height"][:] = 1
    return path


def test_cf_grid_mappings_agree_with_proj_in_metres_and_kilometres(
    read: Reader, tmp_path: Path
) -> None:
    cases, names = [], set()
    for number, ((text, place), size) in enumerate(itertools.product(IN_CF.items(), [1, 1000])):
        crs = pyproj.CRS(text)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # pyproj has no CF names for some projections of a sphere.
            mapping = pyproj.CRS(re.sub(r"\+R=\S+", "+ellps=WGS84", text)).to_cf()
        del mapping["crs_wkt"]
        if radius := re.search(r"\+R=(\S+)", text):
            mapping = {k: v for k, v in mapping.items() if not re.search("semi_|flattening", k)}
            mapping["earth_radius"] = float(radius[1])
        names.add(mapping["grid_mapping_name"])
        if "+proj=merc" in text:  # pyproj writes both, and CF allows one.
            mapping.pop(
                "standard_parallel" if "+k=" in text else "scale_factor_at_projection_origin", 0
            )
        for key in {"false_easting", "false_northing"} & set(mapping):
            mapping[key] /= size
        units = "degrees" if crs.is_geographic else "m" if size == 1 else "km"
        file = write_cf(tmp_path / f"{number}.nc", mapping, units)
        cases.append({"name": f"{text} in {units}", "file": str(file)} | around(crs, *place, 2))
    assert len(names) == 15  # All of CF's appendix F, but for plain degrees.
    faults = misplaced(cases, read(cases), 0.05)
    assert not faults, "\n".join(faults)


def test_a_files_own_degrees_check_its_grid_mapping(read: Reader, tmp_path: Path) -> None:
    crs = pyproj.CRS("+proj=geos +h=35786023 +lon_0=-75 +sweep=x +ellps=GRS80")
    angles = {"x": np.array([-0.05, -0.0499]), "y": np.array([0.09, 0.0901])}
    to_degrees = pyproj.Transformer.from_crs(crs, 4326, always_xy=True)
    degrees = to_degrees.transform(*np.meshgrid(*(35786023 * a for a in angles.values())))
    files = []
    for sweep in "xy":
        mapping = crs.to_cf() | {"sweep_angle_axis": sweep, "crs_wkt": ""}
        files.append(write_cf(tmp_path / f"{sweep}.nc", mapping, "rad"))
        with netCDF4.Dataset(files[-1], "a") as file:
            for axis, name, values in zip(angles, ["lon", "lat"], degrees, strict=True):
                file[axis][:] = angles[axis]
                file.createVariable(name, "f4", ("y", "x"))[:] = values
    right, wrong = read([{"file": str(file)} for file in files])
    assert right["refusal"] == ""
    assert re.search(r"up to [\d.]+ km from where its own 'lon' and 'lat'", wrong["refusal"])


def test_what_is_not_supported_is_refused(read: Reader) -> None:
    refused = {
        "+proj=robin +datum=WGS84": "the projection robin",
        "+proj=igh +datum=WGS84": "the projection igh",
        "+proj=laea +lat_0=45 +ellps=clrk66 +R_A": "+R_A",
        "+proj=tmerc +lon_0=9 +ellps=bessel +nadgrids=BETA2007.gsb": "grids of datum shifts",
        "+proj=lcc +lat_1=95 +lat_2=40": "lat_1 cannot be 95",
        "+proj=lcc +lat_1=30 +lon_0=80": "+lat_2",
        "+proj=utm +zone=61": "+zone",
        "EPSG:2053": "east and north",
        "EPSG:5513": "east and north",
        pyproj.CRS(5513).to_wkt("WKT1_GDAL"): "east and north",
        pyproj.CRS(8044).to_wkt("WKT1_ESRI"): "east and north",
        pyproj.CRS(8352).to_wkt("WKT1_GDAL"): "east and north",
        pyproj.CRS(9311).to_wkt("WKT1_GDAL"): "authalic sphere",
        "EPSG:4978": "geocent",
        'PROJCS["cut short",GEOGCS[': "brackets",
    }
    answers = read([{"crs": text} for text in refused])
    for cause, answer in zip(refused.values(), answers, strict=True):
        assert cause in answer["refusal"]


def write_map(path: Path, mask: bool = False, **form: Any) -> Path:
    """Writes seeded values, with a corner that is missing."""
    profile = {"driver": "GTiff", "dtype": "float32", "count": 1, "transform": UTM} | form
    kind = np.dtype(profile["dtype"])
    random = np.random.default_rng(3)
    shape = (profile["count"], ROWS, COLUMNS)
    if kind.kind == "f":
        values = random.normal(500, 400, shape).astype(kind)
    else:
        most = min(np.iinfo(kind).max, 2 ** profile.get("nbits", 50) - 1)
        values = random.integers(max(np.iinfo(kind).min, -most), most, shape, kind, endpoint=True)
    values[:, :16, :20] = profile.get("nodata", 0)
    with rasterio.open(path, "w", width=COLUMNS, height=ROWS, **profile) as file:
        file.write(values)
        if mask:
            file.write_mask(values[0] > 300)
    return path


def differences(files: list[Path], read: Reader) -> list[str]:
    """Describes the files that Thalweg reads otherwise than GDAL."""
    faults = []
    for path, answer in zip(files, read([{"file": str(file)} for file in files]), strict=True):
        with rasterio.open(path) as file:
            values = file.read(1, masked=True).astype(float).filled(np.nan)
            values = values[:: 1 if file.transform.e < 0 else -1]
            south = min(file.bounds.bottom, file.bounds.top)
            frame = [COLUMNS, ROWS, file.bounds.left, south, *file.res]
        # GDAL reads text in single precision.
        tolerance = 1e-7 if path.suffix == ".asc" else 0
        if not (
            "values" in answer
            and np.allclose(answer["values"], values.ravel(), tolerance, 0, equal_nan=True)
            and np.allclose(list(answer["frame"].values()), frame, 1e-12)
        ):
            faults.append(f"{path.name}: {answer['refusal'] or 'other values'}")
    return faults


def test_geotiffs_are_read_as_gdal_reads_them(read: Reader, tmp_path: Path) -> None:
    kinds = [f"{sign}int{bits}" for sign in ["u", ""] for bits in [8, 16, 32, 64]]
    kinds += ["float32", "float64"]
    packings = [("none", 1), ("packbits", 1)]
    packings += itertools.product(["lzw", "deflate", "zstd"], [1, 2, 3])
    tiles = {"tiled": True, "blockxsize": 16, "blockysize": 16}
    layouts = itertools.cycle(
        [{}, {"blockysize": 5, "bigtiff": "yes"}, tiles, tiles | {"sparse_ok": True}, {"nodata": 9}]
    )
    files = []
    for kind, (packing, predictor), order in itertools.product(kinds, packings, ["little", "big"]):
        if predictor < 3 or kind.startswith("float"):
            form = {"compress": packing, "predictor": predictor, "endianness": order}
            path = tmp_path / f"{kind}-{packing}-{predictor}-{order}.tif"
            files.append(write_map(path, dtype=kind, **form, **next(layouts)))
    forms: dict[str, Case] = {
        "cog": {"driver": "COG", "blocksize": 16, "compress": "zstd", "nodata": -9999},
        "cog_mask": {"driver": "COG", "blocksize": 16, "mask": True},
        "sparse_no_data": tiles | {"sparse_ok": True, "nodata": -9999},
        "not_a_number": {"nodata": np.nan},
        "lowest": {"nodata": float(np.finfo("f4").min)},
        "inexact": {"nodata": -99.99},
        "mask": {"mask": True, "compress": "lzw"},
        "alpha": {"dtype": "uint8", "count": 2, "alpha": "yes", "compress": "lzw", "predictor": 2},
        "alpha_planes": {"dtype": "uint8", "count": 2, "alpha": "yes", "interleave": "band"},
        "one_bit": {"dtype": "uint8", "nbits": 1},
        "twelve_bits": {"dtype": "uint16", "nbits": 12},
        "half": {"nbits": 16},
        "oblong": {"transform": Affine(30, 0, 480_000, 0, -20, 5_328_000)},
        "south_first": {"transform": Affine(30, 0, 480_000, 0, 30, 5_328_000)},
    }
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=True):
        files += [write_map(tmp_path / f"{name}.tif", **form) for name, form in forms.items()]
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=False):
        files.append(write_map(tmp_path / "mask_beside.tif", mask=True))
    faults = differences(files, read)
    assert not faults, "\n".join(faults)


def test_ascii_grids_are_read_as_gdal_reads_them(read: Reader, tmp_path: Path) -> None:
    forms: dict[str, Case] = {
        "whole": {"dtype": "int16", "nodata": -32768},
        "inexact": {"nodata": -99.99},
        "lowest": {"nodata": float(np.finfo("f4").min)},
        "few_digits": {"nodata": float(np.finfo("f4").min), "significant_digits": 8},
        "not_a_number": {"nodata": np.nan},
        "oblong": {"transform": Affine(30, 0, 480_000, 0, -20, 5_328_000), "nodata": -1},
    }
    files = [write_map(tmp_path / f"{n}.asc", driver="AAIGrid", **f) for n, f in forms.items()]
    faults = differences(files, read)
    assert not faults, "\n".join(faults)
