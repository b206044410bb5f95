/**
 * Charts as SVG text.
 *
 * <p>Java's chart libraries (JFreeChart, XChart) lay out their text through AWT even when they
 * write SVG. That needs the desktop module and installed fonts, which servers often lack, and makes
 * the output differ between machines. Here the viewer's fonts set the text.
 */
@Internal
package org.thalweg.report.plot;

import org.thalweg.Internal;
