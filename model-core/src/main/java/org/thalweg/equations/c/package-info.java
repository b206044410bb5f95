/**
 * The tuned back end: generated C with vector instructions, which the system's compiler builds and
 * JNA calls for many lanes and steps at once. The text holds only generated names and numbers.
 */
@Internal
package org.thalweg.equations.c;

import org.thalweg.Internal;
