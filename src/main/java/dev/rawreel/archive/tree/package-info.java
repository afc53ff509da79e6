/** What all jobs over many files share: one tree over folders, zips and tars, one spelling of names, and one runner. */
@NullMarked
package dev.rawreel.archive.tree;

import org.jspecify.annotations.NullMarked;
