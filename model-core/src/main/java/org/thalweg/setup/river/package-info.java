/** The config of rivers: works on any model, and the model of rivers alone. */
@Internal
package org.thalweg.setup.river;

import org.thalweg.Internal;
