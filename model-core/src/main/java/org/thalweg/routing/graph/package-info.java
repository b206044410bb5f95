/** The river graph of any model: its order, its pieces, and the passes forwards and backwards. */
@Internal
package org.thalweg.routing.graph;

import org.thalweg.Internal;
