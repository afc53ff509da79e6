package dev.rawreel.model;

/**
 * What identifies a file's content. For a compressed file, it is that of what the file unpacks to.
 *
 * @param length its size in bytes
 * @param sha256 its SHA-256 in hexadecimal
 */
public record Fingerprint(long length, String sha256) {}
