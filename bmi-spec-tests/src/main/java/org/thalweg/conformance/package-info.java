/** Checks any BMI component against the specification and against what couplers really do. */
@Internal
package org.thalweg.conformance;

import org.thalweg.Internal;
