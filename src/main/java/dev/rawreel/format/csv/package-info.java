/** Spectra as a table, for spreadsheets and plotting programs. It is written and never read. */
@NullMarked
package dev.rawreel.format.csv;

import org.jspecify.annotations.NullMarked;
