/** The report of a study. */
@Internal
package org.thalweg.report.study;

import org.thalweg.Internal;
