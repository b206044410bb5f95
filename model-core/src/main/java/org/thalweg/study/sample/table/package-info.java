/** The basins of a study, and the configs that their cells fill in. */
@Internal
package org.thalweg.study.sample.table;

import org.thalweg.Internal;
