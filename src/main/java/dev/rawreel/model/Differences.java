package dev.rawreel.model;

import java.util.List;

/**
 * How two recordings compare by their sample values and times.
 *
 * @param frames how many frames the first has
 * @param lines a line for each way in which they differ; none if they are equal
 * @param remarks what only one of them says, which is no difference
 * @param warnings what was odd about either
 */
public record Differences(int frames, List<String> lines, List<String> remarks, List<Warning> warnings) {}
