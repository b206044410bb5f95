/** Other people's BMI components as elements. The module {@code native} loads and runs them. */
@Internal
package org.thalweg.flex.foreign;

import org.thalweg.Internal;
