package dev.rawreel.model;

/**
 * The verdict on one file of several.
 *
 * @param file its name, which for a member of an archive starts with the archive's
 * @param verdict what was found
 */
public record Verified(String file, Verdict verdict) {}
