/**
 * The grid engine: weather onto cells, cells stepped in tiles, and their runoff into rivers. It
 * runs any {@link org.thalweg.model.CellType} with any {@link org.thalweg.routing.graph.Router}.
 */
@Internal
package org.thalweg.gridded;

import org.thalweg.Internal;
