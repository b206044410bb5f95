/** What reaches do to a flow: Muskingum, ARMA responses, the kinematic wave and Muskingum-Cunge. */
@Internal
package org.thalweg.routing.reach;

import org.thalweg.Internal;
