/** The user's own regionalisation: arithmetic on maps, and operators that upscale it. */
@Internal
package org.thalweg.gridded.formula;

import org.thalweg.Internal;
