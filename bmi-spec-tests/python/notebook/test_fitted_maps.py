"""Fits a network of maps from Python."""

import pytest


def test_the_fit_has_the_trained_network(thalweg, shop, tmp_path):
    setup = thalweg.load(shop.checkout / "examples/gridded/twin/learn.yml")
    fit = setup.calibrate(budget=5, penalty=0.01)
    with pytest.raises(thalweg.InputError, match=r"fit\.save"):
        fit.setup.save(tmp_path / "alone.yml")
    fit.save(tmp_path / "saved")
    flow = fit.setup.run()["Q_east"]
    assert flow.equals(thalweg.load(tmp_path / "saved/calibrated.yml").run()["Q_east"])
    assert not flow.equals(setup.run(fit.parameters)["Q_east"])
