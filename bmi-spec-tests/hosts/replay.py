"""The job of README.md in Python."""

import sys
from pathlib import Path

import numpy as np
from thalweg import Thalweg, ThalwegError


def count(model, name):
    return model.get_var_nbytes(name) // 8


def get(model, name):
    return model.get_value(name, np.empty(count(model, name)))


def weather(model, name, n):
    units = model.get_var_units(name)
    return 280 + n % 7 if units == "K" else (n % 7) / 8192 if units.startswith("mm s") else n % 7


def nudge_parameter(model):
    for name in model.get_parameter_names()[:1]:
        value = get(model, name)
        try:
            model.set_value(name, value * 1.0625)
        except ThalwegError:
            model.set_value(name, value)


def describe(model, name):
    grid = model.get_var_grid(name)
    rank = model.get_grid_rank(grid)
    yield [grid, rank, model.get_grid_size(grid)]
    if rank > 0:
        yield (shape := model.get_grid_shape(grid, np.empty(rank, np.int32)))
        yield model.get_grid_spacing(grid, np.empty(rank))
        yield model.get_grid_origin(grid, np.empty(rank))
        yield model.get_grid_x(grid, np.empty(shape[-1]))


def step(model, n):
    inputs = model.get_input_var_names()
    if model.get_end_time() > 1e6 * model.get_time_step():
        for name in inputs:
            model.set_value(name, np.full(count(model, name), weather(model, name, n)))
    if n == 3:
        first = inputs[0]
        model.set_value_at_indices(first, [count(model, first) // 2], [weather(model, first, n)])
    if n % 2 == 0:
        model.update()
    else:
        model.update_until((n + 1) * model.get_time_step())
    yield [model.get_current_time()]
    for i, name in enumerate(model.get_output_var_names()):
        yield model.get_value_ptr(name) if i % 2 else get(model, name)


def run(config, steps, source, target, trace):
    def write(arrays):
        for values in arrays:
            trace.write(np.asarray(values, np.float64).tobytes())

    model = Thalweg()
    model.initialize(config)
    if source == "-":
        nudge_parameter(model)
    else:
        model.restore_state(Path(source).read_bytes())
    for name in model.get_input_var_names() + model.get_output_var_names():
        trace.write((name + model.get_var_units(name)).encode())
        write(describe(model, name))
    for _ in range(int(steps)):
        write(step(model, round(model.get_current_time() / model.get_time_step())))
    write(get(model, name) for name in model.get_balance_names())
    model.save_state_file(target)
    model.finalize()


lines = sys.stdin.read().splitlines()
for job in range(0, len(lines), 5):
    with open(lines[job + 4], "wb") as file:
        run(*lines[job : job + 4], file)
