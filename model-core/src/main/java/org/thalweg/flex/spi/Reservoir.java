package org.thalweg.flex.spi;

import java.util.List;

/**
 * A kind of store, which obeys dS/dt = its first input minus all its outflows. Every scheme and
 * root finder can step it.
 */
public interface Reservoir {
  /** Returns the word that selects it as an element's {@code type}. */
  String name();

  /** Returns the names of the inputs. The first is water; the others, such as PET, only steer. */
  default List<String> inputs() {
    return List.of("P");
  }

  /** Returns the names of the parameters. */
  List<String> parameters();

  /** Returns the names of the outflows. One named {@code E} is booked as evapotranspiration. */
  default List<String> outputs() {
    return List.of("Q");
  }

  /**
   * Computes the outflows [mm per unit of time], which should all be zero in an empty store. The
   * arrays are in the order of the names.
   *
   * @param storage S [mm]
   */
  void outflows(double storage, double[] inputs, double[] parameters, double[] outflows);
}
