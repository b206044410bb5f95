package org.thalweg.bmi.coupling;

import org.thalweg.io.units.Conversion;

/**
 * The name and units under which a coupler sees a variable.
 *
 * @param conversion from the variable's own units to these
 */
record Alias(String name, String units, Conversion conversion) {}
