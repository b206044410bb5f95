/**
 * Structures: stores, and fluxes between them, stated as equations in YAML. A {@link
 * org.thalweg.structure.Structure} is read and checked once, and an {@link
 * org.thalweg.structure.Instance} writes it into the program of whichever model places it.
 */
@Internal
package org.thalweg.structure;

import org.thalweg.Internal;
