package org.thalweg.gridded.mpr;

import java.util.BitSet;
import java.util.List;
import org.thalweg.model.CellMap;

/**
 * The level-0 maps and tables that mHM's transfer functions read. Maps hold one value for each
 * active cell, and classes are indices into their tables.
 *
 * @param slope above 0, in any unit, since only its rank counts
 * @param aspect [degrees from north]
 * @param northern the cells north of the equator
 * @param cover for each scene, the map of {@link Cover}
 * @param sealedShare of impervious land
 * @param geology the map of rows of the geology table
 * @param karstic for each row of that table
 */
public record Landscape(
    CellMap slope,
    CellMap aspect,
    BitSet northern,
    List<CellMap> cover,
    double sealedShare,
    Soils soils,
    CellMap geology,
    boolean[] karstic,
    Leaves leaves) {}
