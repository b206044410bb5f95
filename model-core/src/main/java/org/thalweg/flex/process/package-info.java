/**
 * The equations of flex models and their solvers. Every array runs over lanes, and no lane's bits
 * depend on another's.
 */
@Internal
package org.thalweg.flex.process;

import org.thalweg.Internal;
