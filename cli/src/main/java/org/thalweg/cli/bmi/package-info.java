/** The command that checks a BMI component. */
@Internal
package org.thalweg.cli.bmi;

import org.thalweg.Internal;
