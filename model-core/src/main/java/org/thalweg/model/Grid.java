package org.thalweg.model;

import java.util.List;

/** The places at which a variable has values. Variables on equal grids share a BMI grid. */
public sealed interface Grid permits Grid.Lanes, Grid.Sites, Raster {

  /** One value for the whole model. */
  Grid SCALAR = new Lanes(1);

  /** Returns a grid of values that have no names or positions. */
  static Grid lanes(int size) {
    return new Lanes(size);
  }

  /** Returns the number of values. */
  int size();

  /**
   * Returns words such as " at gauge 398" that place one value in a message; empty for a scalar.
   */
  String describe(int index);

  /** Values without names or positions. */
  record Lanes(int size) implements Grid {
    @Override
    public String describe(int index) {
      return size == 1 ? "" : " at index " + index;
    }
  }

  /** Gauges, or the nodes of a network. */
  record Sites(List<String> names) implements Grid {
    public Sites {
      names = List.copyOf(names);
    }

    @Override
    public int size() {
      return names.size();
    }

    @Override
    public String describe(int index) {
      return " at " + names.get(index);
    }
  }
}
