/**
 * From a {@link org.thalweg.equations.Program} to the {@link org.thalweg.equations.code.Code} that
 * both back ends translate word for word: equations become loops, functions become the machine's
 * operations, and all is put in order. Whatever decides a bit of a result is decided here.
 */
@Internal
package org.thalweg.equations.code;

import org.thalweg.Internal;
