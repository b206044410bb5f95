/** Lakes, reservoirs, abstractions, returns and diversions: their equations and their config. */
@Internal
package org.thalweg.routing.works;

import org.thalweg.Internal;
