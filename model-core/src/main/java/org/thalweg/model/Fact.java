package org.thalweg.model;

import org.thalweg.Internal;

/** One line of a set-up's description, such as "level 1" and "6 x 9 cells of 24 km, 34 active". */
@Internal
public record Fact(String label, String value) {}
