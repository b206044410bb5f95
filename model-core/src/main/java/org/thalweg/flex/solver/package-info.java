/**
 * Stores that are stepped lane by lane in Java, for a user's own equation, scheme or root finder.
 */
@Internal
package org.thalweg.flex.solver;

import org.thalweg.Internal;
