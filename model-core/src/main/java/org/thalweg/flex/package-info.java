/**
 * Conceptual models built from parts, after SuperflexPy (Dal Molin, Kavetski and Fenicia, 2021):
 * elements make a unit, units a node, and nodes a network. Start at {@link
 * org.thalweg.flex.FlexBuilder}.
 */
package org.thalweg.flex;
