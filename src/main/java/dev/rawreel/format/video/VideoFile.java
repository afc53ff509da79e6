package dev.rawreel.format.video;

import dev.rawreel.codec.ffmpeg.FfmpegProgram;
import dev.rawreel.io.ByteSource;
import dev.rawreel.io.DiskFile;
import dev.rawreel.io.StreamSink;
import dev.rawreel.io.unpack.Spool;
import dev.rawreel.model.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A video as ffmpeg can be given it. One from an archive or a stream has no name to give, and is copied first. */
final class VideoFile implements AutoCloseable {
    private static final int CHUNK_HEADER_BYTES = 8;

    private final ByteSource source;
    private final String demuxer;
    private @Nullable Path copy;

    VideoFile(ByteSource source, String demuxer) {
        this.source = source;
        this.demuxer = demuxer;
    }

    ByteSource source() {
        return source;
    }

    /** Naming the container and the protocol keeps ffmpeg from following a playlist or a link in the file. */
    List<String> inputArguments() throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-protocol_whitelist", "file", "-noautorotate", "-f", demuxer));
        if (demuxer.equals("mov")) {
            // An edit list may hide stored frames, or show them twice.
            arguments.addAll(List.of("-ignore_editlist", "1"));
        }
        arguments.addAll(FfmpegProgram.wholeFrames());
        arguments.addAll(List.of("-i", FfmpegProgram.url(path())));
        return arguments;
    }

    /** Whether an outermost box of a MOV or MP4 runs past the end. ffmpeg is silent if a file is cut between two frames. */
    boolean isCut() throws InputException {

        long position = 0;
        while (demuxer.equals("mov") && source.holds(position, 2 * CHUNK_HEADER_BYTES)) {
            ByteBuffer chunk = source.read(position, 2 * CHUNK_HEADER_BYTES, "a chunk");
            long size = Integer.toUnsignedLong(chunk.order(ByteOrder.BIG_ENDIAN).getInt(0));
            size = size == 1 ? chunk.getLong(CHUNK_HEADER_BYTES) : size;
            if (size < CHUNK_HEADER_BYTES) {
                return false;
            }
            if (!source.holds(position, size)) {
                return true;
            }
            position += size;
        }
        return false;
    }

    /** Removes the copy, and leaves the source open. */
    @Override
    public synchronized void close() {
        if (copy != null) {
            FileUtils.deleteQuietly(copy.toFile());
            copy = null;
        }
    }

    private synchronized Path path() throws IOException {
        if (source.file().orElse(null) instanceof DiskFile file && !source.isUnpacked() && file.isAsPinned()) {
            return file.onDisk();
        }
        if (copy == null) {
            copy = Files.createTempFile(Spool.folder(), "rawreel-", ".video");
            try (OutputStream out = Files.newOutputStream(copy)) {
                new StreamSink(out).copy(source, 0, source.length());
            } catch (IOException e) {
                // Half a copy must not serve the next read.
                close();
                throw e;
            }
        }
        return copy;
    }
}
