/** Delays that spread each step's inflow over the steps that follow. */
@Internal
package org.thalweg.routing.lag;

import org.thalweg.Internal;
