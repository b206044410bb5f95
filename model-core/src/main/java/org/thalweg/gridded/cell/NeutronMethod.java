package org.thalweg.gridded.cell;

import java.util.List;

/** How cosmic-ray neutron counts are diagnosed, in the order of mHM's options 0 to 2. */
public enum NeutronMethod {
  NONE,
  DESILETS,
  COSMIC;

  /** Returns the method of mHM's {@code processCase(10)}. */
  public static NeutronMethod ofOption(int option) {
    return List.of(NONE, DESILETS, COSMIC).get(option);
  }

  List<CellField> fields() {
    List<CellField> all =
        List.of(
            CellField.DRY_NEUTRON_COUNT,
            CellField.BULK_DENSITY,
            CellField.LATTICE_WATER,
            CellField.ATTENUATION_LENGTH);
    return switch (this) {
      case NONE -> List.of();
      case DESILETS -> all.subList(0, 3);
      case COSMIC -> all;
    };
  }
}
