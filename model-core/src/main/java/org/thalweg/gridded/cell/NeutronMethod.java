package org.thalweg.gridded.cell;

import java.util.List;

/** How cosmic-ray neutron counts are diagnosed, in the order of mHM's options 0 to 2. */
public enum NeutronMethod {
  NONE,
  DESILETS,
  COSMIC;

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
