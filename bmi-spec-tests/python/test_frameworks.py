"""The calls that ngen, pymt, sensible-bmi and eWaterCycle make, replayed without them."""

import importlib.resources
from datetime import datetime

import cftime
import numpy as np
import pytest


@pytest.fixture
def hosted(shop, thalweg, tmp_path):
    """Starts the example basin with a block 'bmi'."""

    def start(block):
        config = tmp_path / "hosted.yml"
        config.write_text(f"model: mhm\nsetup: {shop.checkout}/examples/mhm\nbmi: {{{block}}}")
        model = thalweg.Thalweg()
        model.initialize(config)
        return model

    return start


def values(model, name):
    return model.get_value(name, np.empty(model.get_var_nbytes(name) // 8))


def test_ngens_two_protocols_carry_a_checkpoint_through_the_cxx_class(shop):
    host = shop.compile_cxx(shop.hosts / "ngen_protocol.cxx", "-o", "protocol", *shop.link_flags())
    done = shop.run(shop.folder / "protocol", shop.basin)
    assert datetime.fromisoformat(done.stdout.strip()).hour == 0
    assert host.stderr + done.stderr == ""


@pytest.mark.parametrize("order", ["thalweg.h bmi.hxx", "bmi.hxx thalweg.h", "bmi.h thalweg.hxx"])
def test_c_and_cxx_headers_compile_in_either_order(shop, tmp_path, order):
    source = tmp_path / "both.cxx"
    includes = "".join(f"#include <{header}>\n" for header in order.split())
    source.write_text(includes + 'static_assert(bmi::BMI_FAILURE == BMI_FAILURE, "");\n')
    shop.compile_cxx(source, "-fsyntax-only")


def test_every_listed_variable_has_nodes_that_a_python_framework_can_place(hosted):
    model = hosted("host: sensible-bmi")
    for name in {*model.get_input_var_names(), *model.get_output_var_names()}:
        grid = model.get_var_grid(name)
        assert model.get_var_location(name) == "node"
        assert model.get_grid_node_count(grid) == values(model, name).size
        assert model.get_grid_type(grid) in ("points", "uniform_rectilinear")
        assert -9999 not in values(model, name)


def test_gauges_lie_on_the_river_cells_whose_flow_they_give(shop, hosted, tmp_path):
    model = hosted("host: pymt, crs: 'EPSG:3035'")
    model.update_until(400 * 3600)
    rivers = "channel_water_x-section__volume_flow_rate"
    gauges, cells = model.get_var_grid(shop.discharge), model.get_var_grid(rivers)
    x, y = model.get_grid_x(gauges, np.empty(2)), model.get_grid_y(gauges, np.empty(2))
    shape = model.get_grid_shape(cells, np.empty(2, int))
    columns = np.searchsorted(model.get_grid_x(cells, np.empty(shape[1])), x)
    rows = np.searchsorted(model.get_grid_y(cells, np.empty(shape[0])), y)
    flows = values(model, rivers).reshape(shape)[rows, columns]
    assert flows.tolist() == values(model, shop.discharge).tolist()
    with pytest.raises(NotImplementedError, match="points"):
        model.get_grid_shape(gauges, shape)

    fortran = shop.compile_fortran(shop.hosts / "places.f90", name="places")
    date, system, *coordinates = shop.run(fortran, tmp_path / "hosted.yml").stdout.split()
    assert (datetime.fromisoformat(date), system) == (model.get_start_date(), "EPSG:3035")
    assert list(map(float, coordinates)) == [*x, *y]


def test_ewatercycle_gets_dates_from_the_units_even_for_an_open_end(shop, thalweg, tmp_path):
    config = tmp_path / "open.yml"
    text = (shop.checkout / "examples/flex/coupled.yml").read_text()
    config.write_text(text + "bmi: {host: ewatercycle}")
    model = thalweg.Thalweg()
    model.initialize(config)
    start, end = (
        cftime.num2pydate(time, model.get_time_units())
        for time in (model.get_start_time(), model.get_end_time())
    )
    assert start == model.get_start_date() == datetime(2020, 6, 1)
    assert end.year == 9999


def test_registered_names_are_in_the_registry(hosted):
    names = importlib.resources.files("standard_names") / "data" / "names-2.0.0.txt"
    own, registered = (
        {*model.get_input_var_names(), *model.get_output_var_names()}
        for model in (hosted("names: own"), hosted("names: registered"))
    )
    assert len(registered - own) >= 11
    assert registered - own <= set(names.read_text().split())
