/** The files of flex models, and of ARMA reaches, which read the same tables. */
@Internal
package org.thalweg.setup.flex;

import org.thalweg.Internal;
